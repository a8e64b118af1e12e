// Spellings that proj4 refuses or, worse, quietly misplaces, put in words that it understands.

/** Older datums under the names in .prj files. proj4 knows each one's mean shift by its EPSG code. */
const DATUM_CODES: readonly [RegExp, number][] = [
  [/North_American.*1927$/i, 4267],
  [/Deutsches_Hauptdreiecksnetz$/i, 4314],
  [/European.*1950$/i, 4230],
  [/Pulkovo_1942$/i, 4284],
  [/Monte_Mario$/i, 4265],
  [/Tokyo$/i, 4301],
  [/Australian.*1966$/i, 4202],
  [/Australian.*1984$/i, 4203],
  [/Belge_1972$/i, 4313],
  [/^(D_)?NTF$/i, 4275],
  [/TM75$/i, 4300],
  [/Corrego_Alegre$/i, 4225],
  [/South_American.*1969$/i, 4618],
  [/GGRS_1987$/i, 4121],
  [/New_Zealand.*1949$/i, 4272],
];

export function respelled(definition: string): string {
  const text = definition
    // proj4 would want grid files for these two, so their mean shifts stand in.
    .replace(/\+datum=nzgd49/i, "+ellps=intl +towgs84=59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993")
    .replace(/\+datum=NAD27/i, "+ellps=clrk66 +towgs84=-8,160,176")
    .replace(/\+nadgrids=(?!@null)\S+/, "")
    .replace(/(?<=DATUM\[")[^"]*/, (name) => {
      const code = DATUM_CODES.find(([spelling]) => spelling.test(name))?.[1];
      return code ? `EPSG_${code}` : name;
    })
    .replace(/"Longitude_Of_Origin"/i, '"central_meridian"')
    .replace('"Mercator_2SP"', '"Mercator"');
  if (text.includes('PROJECTION["Mercator"')) {
    // proj4 passes this parameter on as it stands, so it must be in radians.
    return text.replace(
      /"Standard_Parallel_1", ?([-.\d]+)/i,
      (_, degrees: string) => `"lat_ts",${(Number(degrees) * Math.PI) / 180}`,
    );
  }
  const polar = text.replace(/"Stereographic_(North|South)_Pole"/, '"Polar_Stereographic"');
  return polar === text ? text : polar.replace(/"Standard_Parallel_1"/i, '"latitude_of_origin"');
}
