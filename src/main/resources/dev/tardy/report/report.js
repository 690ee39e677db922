// Gives each <figure> its menus, its chart and a button that saves the chart as SVG.
for (const figure of document.querySelectorAll("figure")) {
  const name = figure.dataset.name;
  const { menus = [], draw } = figures[name](data[name]);
  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const controls = add(figure, "div", { className: "controls" });
  const canvas = add(figure, "div", { className: "chart" });
  const chart = echarts.init(canvas, null, { renderer: "svg", width: 1, height: 1 });
  const selects = menus.map(({ title, choices, first = 0 }) => {
    const select = add(controls, "select", { title, onchange: redraw, hidden: choices.length < 2 });
    choices.forEach((text) => add(select, "option", { textContent: text }));
    select.selectedIndex = first;
    return select;
  });
  add(controls, "button", { textContent: "Save as SVG", onclick: save });

  function redraw() {
    const width = figure.clientWidth;
    const { height, ...option } = draw(width, ...selects.map((select) => select.selectedIndex));
    chart.clear();
    chart.resize({ width, height });
    chart.setOption({ animation: false, backgroundColor: "#fff", textStyle: { fontFamily: "sans-serif" }, ...option });
  }

  function save() {
    const svg = new XMLSerializer().serializeToString(canvas.querySelector("svg"));
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: name + ".svg" }).click();
  }

  redraw();
  addEventListener("resize", () => figure.clientWidth !== chart.getWidth() && redraw());
}
