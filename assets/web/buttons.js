/** A browser may follow a pointer's release with a click this much later. */
const ECHO_MS = 600;

function isOver(button, { clientX, clientY }) {
  const { left, right, top, bottom } = button.getBoundingClientRect();
  return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
}

/** Calls `down` and `up` for one finger at a time, and `act` for a keyboard or a screen reader. */
function watch(button, { down, up, act }) {
  let pointerId;
  let releasedAtMs = Number.NEGATIVE_INFINITY;

  function release(event) {
    if (event.pointerId !== pointerId) return;
    pointerId = undefined;
    releasedAtMs = performance.now();
    const wasPressed = button.classList.contains("pressed");
    button.classList.remove("pressed");
    up(wasPressed && event.type === "pointerup" && isOver(button, event));
  }

  button.addEventListener("pointerdown", (event) => {
    if (button.disabled || event.button !== 0 || button.classList.contains("pressed")) return;
    // Without focus, a later Enter cannot press it again.
    event.preventDefault();
    pointerId = event.pointerId;
    button.classList.add("pressed");
    down?.();
  });
  window.addEventListener("pointerup", release, true);
  window.addEventListener("pointercancel", release, true);
  button.addEventListener("pointerleave", release);
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  button.addEventListener("click", (event) => {
    if (event.detail === 0 && performance.now() - releasedAtMs > ECHO_MS) act();
  });
}

/** Acts on release, however long the thumb rested there in standby. Sliding off takes it back. */
export function onPress(button, act) {
  watch(button, { act, up: (isMeant) => isMeant && act() });
}

export function onHold(button, holdMs, act, onTooShort) {
  let timer;
  button.style.setProperty("--hold", `${holdMs}ms`);
  watch(button, {
    act,
    down() {
      timer = setTimeout(() => {
        timer = undefined;
        if (button.classList.contains("pressed")) act();
      }, holdMs);
    },
    up(isMeant) {
      if (timer !== undefined && isMeant) onTooShort();
      clearTimeout(timer);
    },
  });
}

/** A press that began before contact was lost is forgotten, so it cannot fire once contact is back. */
export function setEnabled(button, isEnabled) {
  button.disabled = !isEnabled;
  if (!isEnabled) button.classList.remove("pressed");
}
