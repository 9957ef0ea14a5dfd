for (const stepper of document.querySelectorAll(".stepper")) {
  const steps = stepper.querySelectorAll(".step"), slider = stepper.querySelector("[type=range]");
  if (!slider) continue;
  const [back, forward] = stepper.querySelectorAll("button");
  const show = (index) => {
    slider.value = index;
    steps.forEach((step, other) => { step.hidden = other !== index; });
    stepper.querySelector("output").textContent = steps[index].dataset.name;
  };
  slider.oninput = () => show(slider.valueAsNumber);
  back.onclick = () => show((slider.valueAsNumber || steps.length) - 1);
  forward.onclick = () => show((slider.valueAsNumber + 1) % steps.length);
  show(steps.length - 1);
}

for (const box of document.querySelectorAll(".machines input")) {
  box.onchange = () => {
    for (const panel of document.querySelectorAll(`[data-machine="${box.value}"]`)) panel.hidden = !box.checked;
  };
}

addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details.printed")) details.open = true;
});
