// Imported straight into an ES module, proj4's bundle would first be scanned whole for its exports.
import proj4 = require('proj4');

export = { proj4 };
