// Generated from ../assembly/wrap.ts by `npm run kernels`. Do not edit.
const binary: string =
  "AGFzbQEAAAABCwFgBn9/f39/fwF/Ag8BA2VudgZtZW1vcnkCAAADAgEABwgBBHdyYXAAAAqIAQGFAQEDfwNAIAMgASAAayIGIAMgBkkbIQZBACEDA0AgAyAGSQRAIAIgA2oiByAAIANqIgj9AAQA/QsEACAHIAj9AAQQ/QsEECADQSBqIQMMAQsLIAIgBmohAiAAIAZqIgAgAUcEQCACQY0UQQogBRs7AQAgAiAFQQFqaiECIAQhAwwBCwsgAgs=";
export default binary;
