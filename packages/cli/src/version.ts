/** A test holds this to the version in package.json, whose place differs between the two forms of install. */
export const version = '0.1.0';
