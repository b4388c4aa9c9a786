// A tarball holds no sources, so its manifest must not point at them.
const dropSources = (key, value) => (key === 'anywire-source' ? undefined : value);

module.exports = {
  hooks: { beforePacking: (manifest) => JSON.parse(JSON.stringify(manifest, dropSources)) },
};
