import { expect, test } from "vitest";
import { distanceM } from "../src/box.js";
import { openProjection } from "../src/crs/projection.js";

const esri = (system: string, datum: string, spheroid: string) =>
  `PROJCS["Grid",GEOGCS["${system}",DATUM["${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",1500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`;
const HAYFORD = '"International_1924",6378388.0,297.0';

// The places are PROJ's, through pyproj.
test.each<[string, string, number, number, number, number]>([
  ["Monte Mario, by its code", "EPSG:3003", 1_600_000, 4_900_000, 10.25211, 44.246221],
  [
    "Monte Mario, in ESRI's words",
    esri("GCS_Monte_Mario", "D_Monte_Mario", HAYFORD),
    1_600_000,
    4_900_000,
    10.25211,
    44.246221,
  ],
  [
    "a datum that states its shift",
    "+proj=tmerc +lon_0=9 +k=0.9996 +x_0=1500000 +ellps=intl +towgs84=-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68",
    1_600_000,
    4_900_000,
    10.25211,
    44.246221,
  ],
  ["Amersfoort", "EPSG:28992", 121_000, 487_000, 4.887971, 52.369826],
  ["OSGB36", "EPSG:27700", 530_000, 180_000, -0.128354, 51.503991],
  ["DHDN", "EPSG:31467", 3_500_000, 5_400_000, 8.998971, 48.737539],
  ["NTF, from Paris", "EPSG:27572", 600_000, 2_430_000, 2.336505, 48.868321],
  ["GGRS87, on today's ellipsoid", "EPSG:2100", 476_000, 4_203_000, 23.728433, 37.97691],
])("%s is shifted to WGS 84", async (_, crs, x, y, lon, lat) => {
  const { toDegrees, fromDegrees } = await openProjection("file", crs);
  expect(distanceM(...toDegrees(x, y), lon, lat)).toBeLessThan(3);
  const [backX, backY] = fromDegrees(lon, lat);
  expect(Math.hypot(backX - x, backY - y)).toBeLessThan(3);
});

test.each([esri("GCS_Site", "D_Site", HAYFORD), "+proj=utm +zone=32 +ellps=intl", "+proj=utm +zone=14 +datum=NAD27"])(
  "an old datum whose shift is not known is refused: %s",
  async (crs) => {
    await expect(openProjection("file", crs)).rejects.toThrow(/shift from the datum.*is not known/);
  },
);
