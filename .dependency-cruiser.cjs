// The direction of imports, as docs/architecture.md gives it.
const MAY_IMPORT = {
  engine: [],
  codecs: ["engine"],
  extensions: ["codecs", "engine"],
  entries: ["extensions", "codecs", "engine"],
  formats: ["codecs", "engine"],
  tree: ["formats", "codecs", "engine"],
  job: ["tree", "formats", "codecs", "engine"],
  host: ["job", "tree", "formats", "codecs", "engine"],
  cli: ["host", "job", "tree", "formats", "codecs", "engine"],
  tui: ["host", "job", "tree", "formats", "codecs", "engine"],
  web: ["job", "tree", "formats", "codecs", "engine"],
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
      path: "^(?:mod|src/(?:engine|codecs|extensions|entries|formats|tree)/)",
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
