export interface EpsgEntry {
  code: string;
  kind: string;
  name: string;
  wkt: string | null;
  proj4: string | null;
}

/** Eight megabytes, so it is loaded only for a system that proj4 does not carry. */
export async function loadEpsg(): Promise<Record<string, EpsgEntry | undefined>> {
  return (await import("epsg-index/all.json", { with: { type: "json" } })).default;
}

/** A datum is the same from any prime meridian. */
const bare = (name: string): string => name.replace(/ \(Paris\)|[^a-z0-9+]/gi, "").toLowerCase();

/** The geographic system of this name, in EPSG's spelling or in ESRI's. A `.prj` file seldom gives a code. */
export async function findGeographic(name: string): Promise<EpsgEntry | undefined> {
  const epsg = await loadEpsg();
  const esri = (await import("@esri/proj-codes/pe_list_geogcs.json", { with: { type: "json" } })).default;
  const code = esri.GeographicCoordinateSystems.find((system) => system.name === name)?.latestWkid;
  const wanted = bare(epsg[code ?? ""]?.name ?? name.replace(/^GCS_/, ""));
  return Object.values(epsg).find((entry) => entry?.kind === "CRS-GEOGCRS" && bare(entry.name) === wanted);
}
