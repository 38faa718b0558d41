/** The six views that the picture is judged by. They are the README's gallery, and the render tests. */
export const SCENES = {
  block: 'preset=alps',
  peaks:
    'preset=alps&exposure=0&snow=0.14&fog=0.55&haze=0.45&surroundings=true&sun-azimuth=88&sun-elevation=15&camera=fly&azimuth=-25&elevation=6&field-of-view=36&pan-east=0.02&pan-north=-0.42&pan-up=-0.05',
  shore:
    'preset=alps&exposure=0&forest=0.42&clouds=0.28&sun-azimuth=-40&sun-elevation=36&camera=stand&azimuth=58&elevation=2&pan-east=0.14405&pan-north=-0.15817',
  sunset: 'preset=sunset',
  canyon: 'preset=canyon&surroundings=true&elevation=10&zoom=4.6&field-of-view=30&pan-up=0.014',
  forest:
    'preset=alps&exposure=0&forest=0.42&clouds=0.2&surroundings=true&sun-azimuth=-50&sun-elevation=34&camera=fly&azimuth=30&elevation=5&field-of-view=46&pan-east=0.25&pan-north=-0.215&pan-up=-0.145',
};
