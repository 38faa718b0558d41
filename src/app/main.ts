import { startEmbedded } from './embed.ts';
import { startStudio } from './studio.ts';

if (new URLSearchParams(location.search).has('embed')) startEmbedded();
else startStudio();
