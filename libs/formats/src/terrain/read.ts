import { decode } from '../text/decode.js';
import { attempt, refuse } from '../text/refusal.js';
import type { Input, Parsed } from '../types.js';
import { gpxSurvey } from './gpx.js';
import { itmSurvey } from './itm.js';
import { terrainOf, type TerrainFile } from './points.js';
import { sg3Survey } from './sg3.js';
import { tableSurvey } from './table.js';

/** Reads a table, a GPX track, an ITM profile or an ITU-R SG3 profile. The format is recognised by the content. */
export const readTerrain = (input: Input): Parsed<TerrainFile> =>
  attempt(input.name, () => {
    const text = decode(input);
    if (/^\s*ncols\s+\d/i.test(text))
      refuse(
        'this is an ESRI ASCII grid. Make a GeoTIFF of it with gdal_translate, and name that under "tiles".',
      );
    return terrainOf(input.name, sg3Survey(text) ?? gpxSurvey(text) ?? itmSurvey(text) ?? tableSurvey(text));
  });
