// The process behind `toMatchPicture`. It reads a job as JSON, and prints the result.
import { json } from 'node:stream/consumers';
import type { PictureJob, PictureResult } from '../../app/testing/match-picture.ts';
import { GloamError } from '../../src/errors.ts';
import { compareWithStored } from './compare.ts';
import { evaluateInChromium } from './evaluate.ts';
import { pageScript } from './page-script.ts';

async function run(job: PictureJob): Promise<PictureResult> {
  try {
    const png = await evaluateInChromium(
      async () => `${await pageScript()};drawPicture(JSON.parse(${JSON.stringify(JSON.stringify(job.drawing))}))`,
    );
    return compareWithStored(Buffer.from(String(png), 'base64'), job);
  } catch (error) {
    if (error instanceof GloamError) return { code: error.code, message: error.message };
    throw error;
  }
}

console.log(JSON.stringify(await run((await json(process.stdin)) as PictureJob)));
