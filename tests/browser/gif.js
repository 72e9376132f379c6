/** Returns a GIF's size and a digest of each frame's pixels. This function runs in the browser. */
export async function readGif(bytes) {
  const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: "image/gif" });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const frames = [];
  let canvas;
  for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    canvas ??= new OffscreenCanvas(image.displayWidth, image.displayHeight);
    const pen = canvas.getContext("2d", { willReadFrequently: true });
    pen.drawImage(image, 0, 0);
    frames.push(pen.getImageData(0, 0, canvas.width, canvas.height).data.reduce((sum, byte) => (sum * 31 + byte) | 0));
    image.close();
  }
  return { width: canvas.width, height: canvas.height, frames };
}
