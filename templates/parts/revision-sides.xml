{# Old and new side by side, for what changes only. The includer sets `chapter` and `month`. -#}
{% if chapter.sides %}
  <table style="classes" widths="5 7 4" split="true">
    <head>
      <th>対象</th>
      <th>項目</th>
      <th align="right">見直し前</th>
      <th align="right">見直し後</th>
    </head>
    {% for side in chapter.sides %}
      {% for line in side.lines %}
        {% set change = line.fact %}
        {% set whose = [words for words in [line.scope, change.whose] if words] %}
        <tr{% if not loop.first %} style="continued"{% endif %}>
          <th>{% if loop.first %}{{ side.owner or "ご契約による違い" }}{% endif %}</th>
          <th align="left">{{ <change_label change={change}/> }}{% if whose %}（{{ whose | join(sep="、") }}）{% endif %}</th>
          <td>{{ <provision told={change.before} quoted={false}/> }}</td>
          <td strong="true">{{ <provision told={change.after} quoted={false}/> }}</td>
        </tr>
      {% endfor %}
    {% endfor %}
  </table>
  <list style="notes">
    {% set_global changes = [] %}
    {% for side in chapter.sides %}
      {% set_global changes = [...changes, ...[line.fact for line in side.lines]] %}
    {% endfor %}
    {% if [it for it in changes if it.topic in ["fuel-window", "spot-window"]] %}
      <item>参照期間は、単価を適用する月から数えます。</item>
    {% endif %}
    {% if [it for it in changes if it.before == {} or it.after == {}] %}
      <item>－は、この資料では示していないものです。</item>
    {% endif %}
    {% if true in chapter.untaxed %}
      <item>
        {% if not chapter.untaxed[1] %}見直し前の{% elif not chapter.untaxed[0] %}見直し後の{% endif %}
        調整単価の内訳と、その算定に使う単価は税抜です。ご請求の際は、合計に消費税等相当額を加えます。
      </item>
    {% endif %}
    {% for note in chapter.set_notes %}
      <item>{{ note }}</item>
    {% endfor %}
  </list>
{% endif %}
