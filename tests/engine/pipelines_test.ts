import * as library from "../../mod.ts";
import { checkPipelines } from "../support/pipelines.ts";
import { checkText } from "../support/text_checks.ts";

Deno.test("no caller's code can disturb a stream or a call", () => checkPipelines(library, 24));

Deno.test("the calls on strings agree with the model", () => checkText(library));
