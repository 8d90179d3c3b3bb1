
for (const element of document.querySelectorAll(".chart")) {
  const chart = echarts.init(element, null, { renderer: "svg" });
  chart.setOption(JSON.parse(element.dataset.option));
  new ResizeObserver(() => chart.resize()).observe(element);
}
