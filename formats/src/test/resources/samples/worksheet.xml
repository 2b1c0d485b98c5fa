<worksheet><sheetData>
<row r="1"><c r="A1" t="inlineStr"><is><r><t xml:space="preserve">Backbone </t></r><r><t>(Gbps)</t></r></is></c></row>
<row r="3"><c r="A3" t="s"><v>0</v></c><c r="B3" t="s"><v>1</v></c><c r="C3" t="s"><v>2</v></c><c r="D3" t="inlineStr"><is><t>threshold</t></is></c><c r="E3" t="str"><v>directed</v></c></row>
<row r="4"><c r="A4" t="s"><v>3</v></c><c r="B4" t="str"><f>"B"</f><v>B</v></c><c r="C4"><f>9/8</f><v>1.125</v></c><c r="D4" s="2"><v>0.8</v></c><c r="E4" t="b"><v>1</v></c></row>
<row r="5" hidden="1"><c r="B5"><v>7</v></c><c s="3"><v>100</v></c><c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c></row>
</sheetData><mergeCells><mergeCell ref="A1:C2"/><mergeCell ref="A4:A5"/></mergeCells></worksheet>
