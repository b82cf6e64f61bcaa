export const STYLE = `
*{box-sizing:border-box}
body{margin:0;background:#f4f5f7;color:#1c2430;font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
main{max-width:1020px;margin:auto;padding:24px 16px 40px}
h1{margin:0;font-size:1.7rem;line-height:1.25}
h2{margin:32px 0 10px;font-size:1.2rem}
p,ul{max-width:80ch;margin:8px 0}
ul{padding-left:20px}
li+li{margin-top:4px}
header p,footer,dt,figcaption,.note{color:#566070}
footer{margin-top:32px;font-size:.8rem}
dl{display:flex;flex-wrap:wrap;gap:8px;margin:16px 0}
dl div,figure,.table{background:#fff;border:1px solid #dde1e7;border-radius:8px}
dl div{padding:6px 12px}
dt,figcaption,.note{font-size:.82rem}
dd{margin:0;font-weight:600}
.warnings{margin:16px 0;padding:4px 14px;background:#fff6e0;border-left:4px solid #e69f00;border-radius:4px}
.warnings h2{margin:6px 0;font-size:1rem}
.figures{display:grid;grid-template-columns:repeat(2,minmax(0,1fr));gap:12px;margin:12px 0}
figure{display:flex;flex-direction:column;margin:0;padding:8px;break-inside:avoid}
figure.wide{grid-column:1/-1}
figure svg[role=img]{display:block;width:100%;height:auto}
.on-phone{display:none}
figcaption{display:flex;flex-wrap:wrap;justify-content:flex-end;align-items:flex-end;gap:4px 12px;margin-top:auto;padding:4px 6px 2px}
figcaption p{flex:1 1 300px;max-width:none;margin:0}
button{margin-left:6px;padding:3px 10px;border:1px solid #c5ccd6;border-radius:6px;background:#fff;color:#1c2430;font:inherit;cursor:pointer}
button:hover{background:#eef2f7}
.table{margin:12px 0;overflow:auto}
.table:has(tr:nth-child(30)){max-height:80vh}
table{width:100%;border-collapse:collapse;font-size:.88rem;font-variant-numeric:tabular-nums;overflow-wrap:normal}
th,td{padding:5px 12px;text-align:left}
th{position:sticky;top:0;background:#e9edf2}
td{border-top:1px solid #eceff3;white-space:nowrap}
td.prose{min-width:11em;white-space:normal}
.number{text-align:right}
@media screen and (max-width:760px){
main{padding:16px 8px}
h1{font-size:1.35rem}
.figures{grid-template-columns:minmax(0,1fr)}
figure{padding:4px}
figure svg[role=img]{max-width:520px;margin:auto}
.on-phone{display:block}
.on-desktop{display:none}
button{padding:7px 12px}
th,td{padding:5px 8px}
}
@media print{body{background:#fff}button{display:none}.table{max-height:none!important}}
`;
