// The direction of imports, as docs/architecture.md gives it.
// Each may import those after it.
const LAYERS = ["views", "tree", "formats", "content", "text", "codecs", "engine"];
const MAY_IMPORT = {
  ...Object.fromEntries(LAYERS.map((folder, index) => [folder, LAYERS.slice(index + 1)])),
  extensions: ["codecs", "engine"],
  entries: ["extensions", "codecs", "engine"],
  job: LAYERS,
  host: ["job", ...LAYERS],
  cli: ["host", "job", ...LAYERS],
  tui: ["host", "job", ...LAYERS],
  web: ["job", ...LAYERS],
};

const rule = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    rule("no-circles", {}, { circular: true }),
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
      rule(`${folder}-imports-one-way`, { path: `^src/${folder}/` }, {
        path: `^src/(?!(?:${[folder, ...allowed].join("|")})/|version)`,
      })
    ),
    rule("the-workspace-is-sealed", { pathNot: "^src/(?:engine|codecs)/" }, {
      path:
        "^src/(?:engine/workspace/|codecs/.*(?:scheme|shortcut|writer|lenient|strict|groups|direct_encoding|kernels|host_base64|generated/))",
    }),
    rule("the-library-needs-no-package", {
      path: "^(?:mod|src/(?:engine|codecs|extensions|entries|text|content|formats|tree|views)/)",
    }, { pathNot: "^src/" }),
    rule("the-library-has-no-front-end", { path: "^mod" }, {
      path: "^src/(?:job|host|cli|tui|web)/",
    }),
    rule("only-the-host-touches-the-system", { path: "^src/(?!host/)" }, {
      dependencyTypes: ["core"],
    }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: "node_modules", exclude: "/assembly/" },
};
