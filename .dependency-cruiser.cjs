// The direction of imports, as docs/architecture.md gives it.
const MAY_IMPORT = {
  engine: [],
  codecs: ["engine"],
  extensions: ["codecs", "engine"],
  entries: ["extensions", "codecs", "engine"],
  formats: ["codecs", "engine"],
  paste: ["formats", "codecs", "engine"],
  job: ["paste", "formats", "codecs", "engine"],
  host: ["job", "paste", "formats", "codecs", "engine"],
  cli: ["host", "job", "paste", "formats", "codecs", "engine"],
  tui: ["host", "job", "paste", "formats", "codecs", "engine"],
  web: ["job", "paste", "formats", "codecs", "engine"],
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
      path: "^(?:mod|src/(?:engine|codecs|extensions|entries|formats|paste)/)",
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
