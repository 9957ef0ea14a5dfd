for (const stepper of document.querySelectorAll(".stepper")) {
  const steps = stepper.querySelectorAll(".step"), slider = stepper.querySelector("input");
  if (!slider) continue;
  const [back, forward] = stepper.querySelectorAll("button");
  const show = (index) => {
    slider.value = index;
    steps.forEach((step, other) => { step.hidden = other !== index; });
    stepper.querySelector("output").textContent = steps[index].dataset.name;
    back.disabled = index === 0;
    forward.disabled = index === steps.length - 1;
  };
  slider.oninput = () => show(slider.valueAsNumber);
  back.onclick = () => show(slider.valueAsNumber - 1);
  forward.onclick = () => show(slider.valueAsNumber + 1);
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
