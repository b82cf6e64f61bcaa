/** Runs in the page: saves the drawing that is on show, as SVG or as a PNG of three times its size. */
export const SAVE_SCRIPT = `
function download(blob, name) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
async function toPng(text) {
  const image = new Image();
  image.src = 'data:image/svg+xml,' + encodeURIComponent(text);
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width: 3 * image.width, height: 3 * image.height });
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
for (const button of document.querySelectorAll('button[data-format]')) {
  button.hidden = false;
  button.onclick = async () => {
    const figure = button.closest('figure');
    const svg = [...figure.querySelectorAll('svg[role=img]')].find((drawing) => drawing.getClientRects().length > 0);
    const text = new XMLSerializer().serializeToString(svg);
    const { format } = button.dataset;
    const blob = format === 'png' ? await toPng(text) : new Blob([text], { type: 'image/svg+xml' });
    download(blob, figure.dataset.name + '.' + format);
  };
}
`;
