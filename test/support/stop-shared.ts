export default async function stopShared() {
  await (globalThis as any).sharedInstance?.remove();
}
