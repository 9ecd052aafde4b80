// The pages work without this. It only hides dead images and takes dropped files.

for (const image of document.images) {
  const failed = () => {
    const instead = image.dataset.instead;
    delete image.dataset.instead;
    if (instead && instead !== image.getAttribute("src")) image.src = instead;
    else image.parentElement.classList.add("failed");
  };
  image.addEventListener("error", failed);
  if (image.complete && !image.naturalWidth && image.currentSrc) failed();
}

const form = document.querySelector("form.upload");
if (form) {
  const input = form.elements.file;
  const status = form.querySelector("[role=status]");
  const promise = status.textContent;
  const checkSize = () => {
    const tooLarge = input.files[0]?.size > input.dataset.limit * 1e6;
    input.setCustomValidity(tooLarge ? "The file is over the limit. Zip it, or send a part." : "");
  };
  input.addEventListener("change", checkSize);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  addEventListener("dragleave", () => form.classList.remove("over"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    if (event.dataTransfer.files.length !== 1) {
      status.textContent = "Drop one file. Several can go into a zip.";
      return;
    }
    input.files = event.dataTransfer.files;
    checkSize();
    form.requestSubmit();
  });
  form.addEventListener("submit", () => (status.textContent = "Converting and comparing…"));
  addEventListener("pageshow", () => (status.textContent = promise));
}
