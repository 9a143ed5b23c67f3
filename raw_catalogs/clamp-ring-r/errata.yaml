# Each entry answers a finding. The decisions and their evidence are model-labelled.
format_version: 1
errata:
  - table: ratings
    rule: kgf-against-si
    decision: disputed
    evidence:
      en: >-
        Every bracketed figure is the SI figure divided by 10, not by 9.80665, so it reads 2% low. The SI figures
        agree with the physics, and only they are used.
      ja: 括弧内の値はすべて SI 値を 9.80665 ではなく 10 で割ったもので、2% 低くなっています。SI 値は物理式と一致するため、計算には SI 値だけを使います。

  - table: ratings
    cells:
      - {row: "R- 6× 9", column: shaft_pressure_mpa, printed: "189 (18.9)"}
      - {row: "R- 6× 9", column: hub_pressure_mpa, printed: "126 (12.6)"}
      - {row: "R- 7× 10", column: shaft_pressure_mpa, printed: "241 (24.1)"}
      - {row: "R- 7× 10", column: hub_pressure_mpa, printed: "168 (16.8)"}
      - {row: "R- 8× 11", column: shaft_pressure_mpa, printed: "211 (21.1)"}
      - {row: "R- 8× 11", column: hub_pressure_mpa, printed: "154 (15.4)"}
    decision: disputed
    evidence:
      en: >-
        The printed torques need 14 to 16% less pressure on the 3.7 mm contact width of other makers' rings. These
        three may have a narrower contact, which our source copy does not give. The printed pressures are the safer
        ones.
      ja: 他社の同寸法リングの接触幅 3.7 mm では、記載のトルクに必要な面圧は 14〜16% 低くなります。この 3 サイズは接触幅が狭い可能性がありますが、資料に記載がありません。記載の面圧のほうが安全側です。

  - table: ratings
    cells:
      - {row: "R- 24× 28", column: tightening_torque_nm, printed: "10 (1)"}
      - {row: "R- 25× 30", column: tightening_torque_nm, printed: "10 (1)"}
    decision: disputed
    evidence:
      en: >-
        10 N·m is the torque for M5 in class 12.9; the stated class 10.9 takes 8.5 N·m, and then gives about 23% less
        than the printed rating. Use class 12.9 bolts for these two sizes.
      ja: 10 N·m は M5 の強度区分 12.9 の締付トルクです。注記の 10.9 では 8.5 N·m となり、伝達トルクは記載値より約 23% 低くなります。この 2 サイズには 12.9 のボルトを使ってください。

  - table: ratings
    row: "R- 75× 84"
    cells:
      - {column: shaft_pressure_mpa, printed: "97 (9.7)", value: "112 (11.2)"}
      - {column: hub_pressure_mpa, printed: "87 (8.7)", value: "100 (10)"}
    decision: corrected
    evidence:
      en: >-
        The torque of 1450 N·m needs p = 112, and nine M8 bolts give (9·23200 − 34600)/(0.54·2873) = 112; so p′ =
        112·75/84 = 100. Our source copy prints the figures for eight bolts.
      ja: トルク 1450 N·m には p = 112 が必要で、M8 ボルト 9 本からも (9·23200 − 34600)/(0.54·2873) = 112 となります。したがって p′ = 112·75/84 = 100 です。資料の値はボルト 8 本の場合のものです。

  - table: min_hub_diameter
    rule: thick-cylinder
    decision: disputed
    evidence:
      en: >-
        The table is D·√((σ + 0.6p′)/(σ − 0.6p′)) rounded up, with σ ten times the kgf heading. Its own page adds one
        bolt diameter, and asks for at least D + 10 + 3·dG; no cell meets that. The calculator follows the rule and
        shows the table's figure beside it.
      ja: この表は σ を kgf 見出しの 10 倍として D·√((σ + 0.6p′)/(σ − 0.6p′)) を切り上げた値です。同じページの式はボルト径を加え、さらに D + 10 + 3·dG 以上を求めていますが、これを満たすセルはありません。計算では式に従い、表の値を併記します。

  - table: min_hub_diameter
    cells:
      - {row: "R- 20× 25", column: 147 min_hub_diameter_mm, printed: "47"}
      - {row: "R- 30× 35", column: 441 min_hub_diameter_mm, printed: "39"}
      - {row: "R- 50× 57", column: 147 min_hub_diameter_mm, printed: "82"}
      - {row: "R- 60× 68", column: 637 min_hub_diameter_mm, printed: "77"}
    decision: disputed
    evidence:
      en: >-
        Each departs alone from the formula that the rest of its row follows. Nothing else gives the figure, so it
        stays as printed.
      ja: 同じ行の他の値が従う式から、このセルだけが外れています。ほかに裏付けがないため、記載どおりとします。

  - table: min_hub_diameter
    row: "R- 24× 28"
    cells:
      - {column: 147 min_hub_diameter_mm, printed: "47"}
      - {column: 176 min_hub_diameter_mm, printed: "43"}
      - {column: 205 min_hub_diameter_mm, printed: "40"}
      - {column: 225 min_hub_diameter_mm, printed: "39"}
      - {column: 245 min_hub_diameter_mm, printed: "38"}
      - {column: 274 min_hub_diameter_mm, printed: "37"}
      - {column: 294 min_hub_diameter_mm, printed: "36"}
      - {column: 343 min_hub_diameter_mm, printed: "35"}
      - {column: 392 min_hub_diameter_mm, printed: "34"}
      - {column: 637 min_hub_diameter_mm, printed: "32"}
    decision: disputed
    evidence:
      en: >-
        The row fits p′ ≈ 115, not the printed 94, so its hubs are larger than the formula asks.
      ja: この行は記載の p′ = 94 ではなく約 115 に対応しており、式より大きめの値です。

  - table: min_hub_diameter
    row: "R- 25× 30"
    cells:
      - {column: 147 min_hub_diameter_mm, printed: "47"}
      - {column: 176 min_hub_diameter_mm, printed: "44"}
      - {column: 205 min_hub_diameter_mm, printed: "41"}
      - {column: 225 min_hub_diameter_mm, printed: "40"}
      - {column: 245 min_hub_diameter_mm, printed: "39"}
      - {column: 274 min_hub_diameter_mm, printed: "38"}
      - {column: 294 min_hub_diameter_mm, printed: "38"}
      - {column: 343 min_hub_diameter_mm, printed: "36"}
      - {column: 392 min_hub_diameter_mm, printed: "36"}
      - {column: 441 min_hub_diameter_mm, printed: "35"}
      - {column: 637 min_hub_diameter_mm, printed: "34"}
    decision: disputed
    evidence:
      en: >-
        The row fits p′ ≈ 104, not the printed 83, so its hubs are larger than the formula asks.
      ja: この行は記載の p′ = 83 ではなく約 104 に対応しており、式より大きめの値です。

  - table: min_hub_diameter
    row: "R- 75× 84"
    cells:
      - {column: 147 min_hub_diameter_mm, printed: "121"}
      - {column: 176 min_hub_diameter_mm, printed: "114"}
      - {column: 205 min_hub_diameter_mm, printed: "109"}
      - {column: 225 min_hub_diameter_mm, printed: "106"}
      - {column: 245 min_hub_diameter_mm, printed: "104"}
      - {column: 274 min_hub_diameter_mm, printed: "102"}
      - {column: 294 min_hub_diameter_mm, printed: "100"}
      - {column: 343 min_hub_diameter_mm, printed: "98"}
      - {column: 392 min_hub_diameter_mm, printed: "96"}
      - {column: 441 min_hub_diameter_mm, printed: "95"}
      - {column: 637 min_hub_diameter_mm, printed: "91"}
    decision: disputed
    evidence:
      en: >-
        The row was computed from the misprinted p′ = 87. With the corrected 100, every hub in it is too small.
      ja: この行は誤記の p′ = 87 から計算されています。訂正後の 100 では、どの値も小さすぎます。

  - table: min_hub_diameter
    row: "R- 85× 96"
    cells:
      - {column: 147 min_hub_diameter_mm, printed: "146"}
      - {column: 176 min_hub_diameter_mm, printed: "135"}
      - {column: 205 min_hub_diameter_mm, printed: "128"}
      - {column: 225 min_hub_diameter_mm, printed: "125"}
      - {column: 245 min_hub_diameter_mm, printed: "112"}
      - {column: 274 min_hub_diameter_mm, printed: "119"}
      - {column: 343 min_hub_diameter_mm, printed: "114"}
    decision: disputed
    evidence:
      en: >-
        The row fits p′ ≈ 98, while torque and bolts both support the printed 103, so its hubs are too small. The 112
        is also out of order between 125 and 119; on the row's own basis it would be 122.
      ja: この行は p′ ≈ 98 に対応しますが、トルクとボルトはどちらも記載の 103 を裏付けており、値が小さすぎます。112 は 125 と 119 の間で順序も崩れており、この行の基準では 122 になります。

  - table: min_hub_diameter
    row: "R-100× 114"
    cells:
      - {column: 147 min_hub_diameter_mm, printed: "173"}
      - {column: 176 min_hub_diameter_mm, printed: "161"}
      - {column: 205 min_hub_diameter_mm, printed: "152"}
      - {column: 225 min_hub_diameter_mm, printed: "149"}
      - {column: 245 min_hub_diameter_mm, printed: "145"}
      - {column: 274 min_hub_diameter_mm, printed: "142"}
      - {column: 294 min_hub_diameter_mm, printed: "139"}
      - {column: 343 min_hub_diameter_mm, printed: "135"}
      - {column: 441 min_hub_diameter_mm, printed: "130"}
      - {column: 637 min_hub_diameter_mm, printed: "125"}
    decision: disputed
    evidence:
      en: >-
        The row fits p′ ≈ 98, while torque and bolts both support the printed 103, so its hubs are too small.
      ja: この行は p′ ≈ 98 に対応しますが、トルクとボルトはどちらも記載の 103 を裏付けており、値が小さすぎます。
