// A worker that turns the Markdown of a document's own lesson into its steps.
import { steps } from "./prose";

onmessage = ({ data: [source, words] }: MessageEvent<[string, string[][]]>) => postMessage(steps(source, words));
