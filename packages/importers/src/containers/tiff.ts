import { type FileHandle, open } from "node:fs/promises";
import { addDecoder, BaseDecoder, GeoTIFF, type GeoTIFFImage, getDecoder } from "geotiff";
import { checkSize, type Layer, type Opened, type Transform, type Window } from "../raster/layer.js";
import { blaming, LARGEST_BLOCK_BYTES } from "./damage.js";
import { decodeLzw } from "./lzw.js";
import type { Slab } from "./slab.js";

const KIND = "GeoTIFF";
const [FLOAT, COMPLEX_INTEGER, COMPLEX_FLOAT] = [3, 5, 6];
const [LZW, PIXEL_IS_POINT, USER_DEFINED] = [5, 2, 32767];

class LzwDecoder extends BaseDecoder {
  override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
    const { tileWidth, tileHeight, bitsPerSample, planarConfiguration } = this.parameters;
    const bits = typeof bitsPerSample === "number" ? [bitsPerSample] : Array.from(bitsPerSample);
    const pixelBits = planarConfiguration === 2 ? bits[0] : bits.reduce((a, b) => a + b);
    const limit = Math.ceil((tileWidth * pixelBits) / 8) * tileHeight;
    // A code of 12 bits stands for at most 4,096 bytes.
    return decodeLzw(new Uint8Array(buffer), Math.min(limit, LARGEST_BLOCK_BYTES, 4096 * buffer.byteLength)).buffer;
  }
}
addDecoder(LZW, async () => LzwDecoder);

/** The library's own source allocates whatever a damaged header asks for, and pads a file that was cut short. */
function sourceOf(handle: FileHandle, size: number): Parameters<typeof GeoTIFF.fromSource>[0] {
  // The library reads ahead by a few kilobytes where it does not yet know a length.
  const fetchSlice = async ({ offset, length }: { offset: number; length: number }) => {
    if (!(offset < size && offset + length <= size + 4096 && length <= LARGEST_BLOCK_BYTES)) {
      throw new Error("it ends too early");
    }
    const { buffer } = await handle.read(new Uint8Array(length), 0, length, offset);
    return { offset, length, data: buffer.buffer };
  };
  return {
    fileSize: size,
    fetchSlice,
    fetch: (slices) => Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data)),
    close: () => handle.close(),
  };
}

function georeferenceOf(image: GeoTIFFImage): Pick<Layer, "transform" | "crs"> {
  const tags = image.fileDirectory;
  const [scale, tie] = [tags.getValue("ModelPixelScale"), tags.getValue("ModelTiepoint")];
  const matrix = tags.getValue("ModelTransformation");
  let transform: Transform;
  if (scale && tie) transform = [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]];
  else if (matrix) transform = [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  else return {};
  const keys = image.getGeoKeys() ?? {};
  if (keys.GTRasterTypeGeoKey === PIXEL_IS_POINT) {
    transform[0] -= (transform[1] + transform[2]) / 2;
    transform[3] -= (transform[4] + transform[5]) / 2;
  }
  const code = keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey;
  const crs = code === undefined || code === USER_DEFINED ? undefined : `EPSG:${code}`;
  // Rasters in radar geometry carry a transform that only counts pixels.
  const countsPixels = !crs && Math.abs(transform[1]) === 1 && Math.abs(transform[5]) === 1 && transform[0] === 0;
  return countsPixels ? {} : { transform, crs };
}

/** The library unpacks blocks of any type, but arranges no complex ones. */
async function complexReader(image: GeoTIFFImage, blocks: Blocks): Promise<(window: Window) => Promise<Slab>> {
  const tags = image.fileDirectory;
  const [tileWidth, tileHeight, bits] = [image.getTileWidth(), image.getTileHeight(), image.getBitsPerSample()];
  const type = `${image.getSampleFormat() === COMPLEX_FLOAT ? "CFloat" : "CInt"}${bits / 2}`;
  const Parts = { CInt16: Int16Array, CInt32: Int32Array, CFloat32: Float32Array, CFloat64: Float64Array }[type];
  if (
    !Parts ||
    !image.littleEndian ||
    image.getSamplesPerPixel() !== 1 ||
    ((await tags.loadValue("Predictor")) ?? 1) !== 1
  ) {
    throw new Error(
      "complex values must be one little-endian band with no predictor; gdal_translate writes such a file",
    );
  }
  const parameters = { tileWidth, tileHeight, bitsPerSample: [bits], planarConfiguration: 1, predictor: 1 };
  const decoder = await getDecoder(tags.getValue("Compression") ?? 1, parameters);
  const across = Math.ceil(image.getWidth() / tileWidth);
  return async ({ column, row, width, height }) => {
    const [real, imaginary] = [new Float32Array(width * height), new Float32Array(width * height)];
    for (let top = row - (row % tileHeight); top < row + height; top += tileHeight) {
      for (let left = column - (column % tileWidth); left < column + width; left += tileWidth) {
        const index = (top / tileHeight) * across + left / tileWidth;
        const [offset, length] = [Number(blocks.offsets[index]), Number(blocks.lengths[index])];
        // GDAL leaves out a block that is all zero.
        if (length === 0) continue;
        const [packed] = await image.source.fetch([{ offset, length }]);
        const bytes = (await decoder.decode(packed)) as ArrayBuffer;
        const [bottom, right] = [Math.min(top + tileHeight, row + height), Math.min(left + tileWidth, column + width)];
        const parts = new Parts(bytes, 0, 2 * (bottom - top) * tileWidth);
        for (let y = Math.max(top, row); y < bottom; y++) {
          for (let x = Math.max(left, column); x < right; x++) {
            const [from, to] = [2 * ((y - top) * tileWidth + x - left), (y - row) * width + x - column];
            real[to] = parts[from];
            imaginary[to] = parts[from + 1];
          }
        }
      }
    }
    return { real, imaginary };
  };
}

function realReader(image: GeoTIFFImage): (window: Window) => Promise<Slab> {
  const noData = image.getGDALNoData();
  return async ({ column, row, width, height }) => {
    const [band] = await image.readRasters({ window: [column, row, column + width, row + height], samples: [0] });
    const missing = band instanceof Float32Array && noData !== null ? Math.fround(noData) : noData;
    const real = band instanceof Float32Array ? band : new Float64Array(band);
    for (let i = 0; i < real.length; i++) if (real[i] === missing) real[i] = Number.NaN;
    return { real };
  };
}

interface Blocks {
  offsets: ArrayLike<number | bigint>;
  lengths: ArrayLike<number | bigint>;
}

/** Where the tiles or strips are, once it is sure that the file holds all of them. */
async function blocksOf(image: GeoTIFFImage, fileBytes: number): Promise<Blocks> {
  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  if (!(width >= 1 && height >= 1 && width * height * image.getBytesPerPixel() <= LARGEST_BLOCK_BYTES)) {
    throw new Error(`it has blocks of ${width} × ${height} pixels`);
  }
  const offsets = await image.fileDirectory.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets");
  const lengths = await image.fileDirectory.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts");
  const count = Math.ceil(image.getWidth() / width) * Math.ceil(image.getHeight() / height);
  if (!offsets || !lengths || offsets.length < count || lengths.length < count) throw new Error("it lacks blocks");
  for (let i = 0; i < count; i++) {
    if (Number(offsets[i]) + Number(lengths[i]) > fileBytes) throw new Error("it ends too early");
  }
  return { offsets, lengths };
}

export interface TiffLayer extends Layer {
  isComplex: boolean;
  isInteger: boolean;
  /** The value that the file declares to mean no data. */
  noData?: number;
  /** An item of GDAL's metadata. */
  metadata(key: string): string | undefined;
}

/** A GeoTIFF's first band. `name` is for messages. */
export function openTiff(path: string, opened: Opened, name = path): Promise<TiffLayer> {
  return blaming(name, KIND, async () => {
    const handle = await open(path);
    opened.push(handle);
    const { size } = await handle.stat();
    const image = await (await GeoTIFF.fromSource(sourceOf(handle, size))).getImage();
    const [width, height] = [image.getWidth(), image.getHeight()];
    checkSize(name, { width, height });
    const blocks = await blocksOf(image, size);
    const isComplex = [COMPLEX_INTEGER, COMPLEX_FLOAT].includes(image.getSampleFormat());
    const read = isComplex ? await complexReader(image, blocks) : realReader(image);
    const metadata = await image.getGDALMetadata();
    return {
      name,
      width,
      height,
      block: { width: image.getTileWidth(), height: image.getTileHeight() },
      ...georeferenceOf(image),
      isComplex,
      isInteger: image.getSampleFormat() < FLOAT,
      noData: image.getGDALNoData() ?? undefined,
      metadata: (key) => (metadata?.[key] === undefined ? undefined : String(metadata[key])),
      read: (window) => blaming(name, KIND, () => read(window)),
    };
  });
}
