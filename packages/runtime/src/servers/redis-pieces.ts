// A value that could make a command or a hash grow with the stack lies outside its scope's hash, in the strings
// HASH:ID:0, HASH:ID:1 and so on. Pieces never change, so whoever finds them all has the value whole.
import { randomUUID } from "node:crypto";
import { WAITING } from "../store.js";

export const PIECE_BYTES = 2 ** 20;

/** "ID LENGTH", as the hash holds it. */
export type Pointer = string;

export const needsPieces = (name: string, { length }: Uint8Array): boolean =>
  length > PIECE_BYTES || name.startsWith(WAITING);

export const newPointer = ({ length }: Uint8Array): Pointer => `${randomUUID()} ${length}`;

export const lengthOf = (pointer: Pointer): number => Number(pointer.split(" ")[1]);

export function pieceKeys(hash: string, pointer: Pointer): string[] {
  const [id] = pointer.split(" ");
  return Array.from({ length: Math.ceil(lengthOf(pointer) / PIECE_BYTES) }, (_, piece) => `${hash}:${id}:${piece}`);
}

/** Each piece's key, with a view of its place in `value`. */
export function piecesOf(hash: string, pointer: Pointer, value: Uint8Array): { key: string; bytes: Buffer }[] {
  const whole = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return pieceKeys(hash, pointer).map((key, piece) => ({
    key,
    bytes: whole.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES),
  }));
}
