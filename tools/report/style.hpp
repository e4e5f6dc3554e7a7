#pragma once

namespace isthmus::report {

inline constexpr const char* kPageStyle = R"(
:root{color-scheme:light}
body{margin:0;background:#f3f5f8;color:#1c2530;font:15px/1.45 system-ui,sans-serif}
main{max-width:1040px;margin:0 auto;padding:28px 16px}
h1{font-size:26px;margin:0;overflow-wrap:anywhere}
h2{font-size:18px;margin:0 0 4px}
h3{font-size:14px;margin:14px 0 0}
.verdict{font-size:17px;margin:0 0 12px;overflow-wrap:anywhere}
.alarm{background:#fdecea;border-left:5px solid #d6331f;border-radius:4px;padding:10px 14px}
.minor{color:#5b6672;font-size:13px;font-weight:400}
a{color:inherit}
.caption,footer{color:#5b6672;font-size:13px;margin:0 0 10px;overflow-wrap:anywhere}
section,.risks>li,#run{background:#fff;border:1px solid #dde2e8;border-radius:8px;min-width:0}
section,#run{padding:16px 20px;margin-bottom:14px}
summary{cursor:pointer}
summary h2{display:inline}
.tables summary,label{color:#5b6672;font-size:13px}
#notes{background:#fffbea;border-color:#ead89a}
#notes ul{margin:0;padding-left:20px;font-size:14px;overflow-wrap:anywhere}
.risks{display:grid;grid-template-columns:repeat(auto-fit,minmax(220px,1fr));gap:14px;
  list-style:none;padding:0;margin:0 0 14px}
.risks>li{padding:10px 14px;border-top:5px solid var(--kind,#dde2e8);overflow-wrap:anywhere}
.risks h2{font-size:15px;margin:0}
.risks p{margin:2px 0 4px;font-size:14px}
.risks strong{font-size:22px}
.calm{color:#5b6672}
li.link,#worst{--kind:#d6331f}
li.site,#points{--kind:#1c2530}
li.pair,#pairs{--kind:#7437b8}
li.scenario,#scenarios{--kind:#e0a100}
.tables{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(400px,100%),1fr));gap:0 14px}
svg{display:block;width:100%}
#narrow-drawing{display:none;max-width:600px;margin:auto}
#show-new{margin:0 6px 0 0;vertical-align:middle}
#show-new:not(:checked)~svg>.new{display:none}
table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}
th,td{padding:3px 0 3px 14px;text-align:right;white-space:nowrap}
:where(tr+tr)>td{border-top:1px solid #edf0f3}
th{white-space:normal;color:#5b6672;font-size:13px;font-weight:600}
:is(th,td):first-child{padding-left:0;text-align:left}
.name{text-align:left;white-space:normal;overflow-wrap:anywhere}
td.name{width:62%}
.name small{display:block;color:#5b6672;font-size:12px}
td{vertical-align:baseline}
.rank{width:1%;color:#5b6672}
.bar{width:18%;padding-left:8px}
.bar i{display:block;height:11px;min-width:2px;background:var(--kind)}
#run table{margin-bottom:12px}
#run td:first-child{white-space:normal}
.total{font-weight:600}
.chip{display:inline-block;width:11px;height:11px;margin-right:7px;border-radius:2px}
.chart{font-size:12px;margin:0 0 6px 76px;width:calc(100% - 76px);overflow:visible}
.chart text{fill:#5b6672}
.chart rect{shape-rendering:crispEdges}
.grid{stroke:#e6eaee}
.axis{stroke:#8894a0}
.guess{stroke:#1c2530;stroke-dasharray:3 3}
@media (max-width:840px){#drawing,.wide{display:none}#narrow-drawing{display:block}}
@media (max-width:560px){
main{padding:18px 8px}
section,#run{padding:12px}
th,td{padding-left:8px}
h1{font-size:21px}
.risks{gap:8px}
.bar{width:12%}
#run :is(th,td){font-size:12px}
}
)";

}  // namespace isthmus::report
