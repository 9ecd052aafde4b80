// The pages work without this. It only tells of dead files and takes dropped ones.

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

for (const player of document.querySelectorAll("audio, video")) {
  const note = document.createElement("p");
  note.className = "unplayable";
  note.textContent = "This file is unavailable, or this browser cannot play it.";
  const failed = () => player.after(note);
  player.addEventListener("error", failed);
  player.querySelector("source:last-of-type").addEventListener("error", failed);
  player.addEventListener("loadedmetadata", () => note.remove());
  // It may have failed before this script ran. While it chooses a source, its state is the same.
  setTimeout(() => player.networkState === player.NETWORK_NO_SOURCE && failed(), 500);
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
