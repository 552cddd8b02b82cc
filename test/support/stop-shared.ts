export default async function stopShared() {
  await globalThis.sharedStack?.destroy();
}
