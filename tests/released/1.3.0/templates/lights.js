// The switch to red on black, for eyes that are used to the dark. It is remembered if it can be.
(() => {
  const root = document.documentElement;
  const remember = (act) => {
    try {
      return act(localStorage);
    } catch {
      return null;
    }
  };
  // At once, before anything white is painted.
  root.classList.toggle("red", remember((store) => store.getItem("almanac-red")) === "true");
  addEventListener("DOMContentLoaded", () => {
    const button = document.getElementById("red");
    const tell = () => button.setAttribute("aria-pressed", root.classList.contains("red"));
    button.hidden = false;
    button.onclick = () => {
      const isRed = root.classList.toggle("red");
      remember((store) => store.setItem("almanac-red", isRed));
      tell();
    };
    tell();
  });
})();
