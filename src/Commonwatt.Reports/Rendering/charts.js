
// Draws each chart from the JSON that follows it.
(() => {
  const colours = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#a3adb5", "#1c2730"];
  const soft = "#55636e";
  const marks = {
    "bars": { type: "bar", barMaxWidth: 44, barGap: "10%" },
    "stacked-bars": { type: "bar", barMaxWidth: 44, stack: "bars" },
    "line": { type: "line", lineStyle: { width: 2 } },
    "dotted-line": { type: "line" },
    "dashes": { type: "line", lineStyle: { width: 1.5, type: "dashed" } },
    "steps": { type: "line", step: "end", lineStyle: { width: 2 } },
    "stacked-area": { type: "line", stack: "area", lineStyle: { width: 0 }, areaStyle: { opacity: 0.85 } },
    "dots": { type: "scatter", symbolSize: 7, showSymbol: true },
  };
  const number = (value) => value?.toLocaleString("en", Math.abs(value) < 1 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 2 }) ?? "–";

  // A point between two gaps has no line to show it.
  const alone = (values, i) => values[i] !== null && values[i - 1] == null && values[i + 1] == null;

  const series = (plot) => ({
    name: plot.name,
    color: colours[plot.colour % colours.length],
    symbol: plot.colour < colours.length ? "circle" : "diamond",
    ...(marks[plot.mark].type === "line" && { showAllSymbol: true, symbolSize: (_, { dataIndex }) => (alone(plot.values, dataIndex) ? 5 : 0) }),
    ...marks[plot.mark],
    // Each later line is thinner, so that one which lies on another still lets it show.
    ...(plot.mark === "dotted-line" && { lineStyle: { width: Math.max(1.5, 5 - 2 * plot.colour) }, symbolSize: Math.max(5, 11 - 3 * plot.colour) }),
    ...(plot.sizes && { symbolSize: (_, { dataIndex }) => plot.sizes[dataIndex] }),
    data: plot.x ? plot.values.map((value, i) => [plot.x[i], value]) : plot.values,
  });

  const option = (chart, width) => {
    const legendWidth = chart.plots.reduce((sum, plot) => sum + 7 * plot.name.length + 34, 0);
    const legendHeight = chart.plots.length > 1 ? 22 * Math.ceil((1.1 * legendWidth) / width) + 4 : 0;
    const longest = Math.max(0, ...(chart.labels ?? []).map((label) => label.length));
    const named = chart.labels?.length <= 16 && chart.plots.some((plot) => marks[plot.mark].type !== "line");
    const crowded = named && 7 * longest * chart.labels.length > width - 70;
    return {
      animation: false,
      textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
      grid: { left: 4, right: 16, top: 34, bottom: legendHeight + (chart.across ? 26 : 4), outerBoundsMode: "same", outerBoundsContain: "axisLabel" },
      legend: { show: legendHeight > 0, bottom: 2, padding: 0, icon: "roundRect", itemWidth: 14, itemHeight: 10, textStyle: { color: soft } },
      tooltip: { trigger: chart.labels ? "axis" : "item", confine: true, valueFormatter: (value) => `${number(value)} ${chart.unit}` },
      xAxis: {
        type: chart.labels ? "category" : "value",
        data: chart.labels ?? undefined,
        name: chart.across,
        nameLocation: "middle",
        nameGap: 26,
        nameTextStyle: { color: soft },
        axisLine: { onZero: false, lineStyle: { color: "#c3ccd3" } },
        axisLabel: { color: soft, hideOverlap: true, width: 190, overflow: "truncate", ...(named && { interval: 0, rotate: crowded ? 40 : 0 }) },
        splitLine: { show: false },
      },
      yAxis: {
        ...(chart.log && { type: "log", logBase: 100, min: 1e-10, max: 1 }),
        name: chart.unit,
        nameTextStyle: { color: soft, align: "left" },
        axisLine: { show: false },
        axisTick: { show: false },
        axisLabel: { color: soft, formatter: chart.log ? (value) => value.toExponential(0) : number },
        splitLine: { lineStyle: { color: "#e8edf0" } },
      },
      series: chart.plots.map(series),
    };
  };

  const graph = (chart, width) => {
    const most = Math.max(...chart.arrows.map(([, , value]) => value));
    const side = Math.max(70, (width - 340) / 2);
    return {
      animation: false,
      textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
      tooltip: { confine: true, valueFormatter: (value) => (value ? `${number(value)} ${chart.unit}` : "") },
      series: [{
        type: "graph", layout: "circular", left: side, right: side, top: 45, bottom: 45, symbolSize: 20, edgeSymbol: ["none", "arrow"],
        label: { show: true, position: "top", color: colours[7], backgroundColor: "#fffc", padding: 2 },
        data: chart.nodes.map(([name, colour], id) => ({ id: `${id}`, name, itemStyle: { color: colours[colour] } })),
        links: chart.arrows.map(([source, target, value]) => {
          const width = 1 + 8 * Math.sqrt(value / most);
          return { source, target, value, symbolSize: [0, 7 + 1.5 * width], lineStyle: { width, color: soft, opacity: 0.6, curveness: 0.1 } };
        }),
      }],
    };
  };

  for (const element of document.querySelectorAll(".chart")) {
    const chart = JSON.parse(element.nextElementSibling.textContent);
    const view = echarts.init(element, null, { renderer: "svg" });
    const pick = element.parentElement.querySelector("select");
    const draw = () => {
      // No layout fits a collapsed frame, or the one pixel to which Chromium shrinks a window while it captures the page.
      if (!element.clientWidth) return;
      const shown = pick ? { ...chart, plots: [chart.plots[pick.selectedIndex]] } : chart;
      view.resize();
      view.setOption((chart.nodes ? graph : option)(shown, element.clientWidth), true);

      // With a view box, the printed chart scales to the paper.
      element.querySelector("svg").setAttribute("viewBox", `0 0 ${view.getWidth()} ${view.getHeight()}`);
    };
    draw();
    addEventListener("resize", draw);
    pick?.addEventListener("change", draw);
  }
})();
