<worksheet><sheetData>
<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>qty</t></is></c><c t="str"><v>grain</v></c></row>
<row r="5"><c r="A5"><v>1.25E2</v></c><c><v>40</v></c><c r="C5"><f>1+1</f><v>2</v></c><c t="b"><v>1</v></c></row>
</sheetData></worksheet>
