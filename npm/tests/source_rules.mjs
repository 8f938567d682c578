// Prints each place in the library's source that a user's Babel or minifier would break.
// Usage: node source_rules.mjs ENTRY...
import { createRequire } from "node:module";
import { relative } from "node:path";
import process from "node:process";
import { hostPackages } from "../../scripts/tools.mjs";

// TypeScript 7 has no API.
const ts = createRequire(`${hostPackages()}/`)("typescript");

const program = ts.createProgram(process.argv.slice(2), {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  types: [],
});
const checker = program.getTypeChecker();

function isArray(type) {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  return bound.isUnion() ? bound.types.every(isArray) : checker.isArrayLikeType(bound);
}

const hasIndexes = (type) => isArray(type) || (!!type.getNumberIndexType() && !isText(type));
const isText = (type) => checker.isTypeAssignableTo(type, checker.getStringType());
const typeOf = (node) => checker.getNonNullableType(checker.getTypeAtLocation(node));

/** In loose mode, a spread is `concat` or `apply`, and a pattern reads by index. */
function misreadsIterable(node) {
  if (ts.isSpreadElement(node)) {
    const isApplied = ts.isCallExpression(node.parent) && node.parent.arguments.length === 1;
    return !(isApplied ? hasIndexes : isArray)(typeOf(node.expression));
  }
  if (ts.isArrayBindingPattern(node)) return !hasIndexes(typeOf(node));
  return ts.isBinaryExpression(node) && ts.isArrayLiteralExpression(node.left) &&
    !hasIndexes(typeOf(node.right));
}

/** Terser 4 moves such a variable out of its loop, where its short name may be taken. */
function lacksFirstValue(node) {
  return ts.isForStatement(node) &&
    node.initializer?.declarations?.every(({ initializer }) => !initializer);
}

/** Once it is lowered, webpack 5's minifier makes `a ?? a = b` of it, which does not parse. */
function fillsVariable(node) {
  return ts.isBinaryExpression(node) && ts.isIdentifier(node.left) &&
    node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionEqualsToken;
}

const RULES = [
  [fillsVariable, "write `name = name ?? value`"],
  [misreadsIterable, "spread and destructure only arrays; use Array.from"],
  [lacksFirstValue, "give the loop's variable a value, or declare it before the loop"],
];

function check(node) {
  for (const [isBroken, advice] of RULES) {
    if (!isBroken(node)) continue;
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    console.log(`${relative(".", file.fileName)}:${line + 1}: ${advice}`);
  }
  ts.forEachChild(node, check);
}

program.getSourceFiles().filter((file) => !file.isDeclarationFile).forEach(check);
