{# The short form of a published notice, which `export` writes as an e-mail or as a fragment of HTML.
   It may hold paragraphs, tables, lists and sections. -#}
<document>
  {% set again = "【訂正】" if reissues else "【再掲載】" if withdrawals else "" %}
  <header
    title="{% if sample %}【見本】{% endif %}{{ again }}{{ month }} {{ name }}"
    publisher="{{ publisher }}"
    subtitle="{{ audience or "" }}"
  />
  {% if sample %}
    <p style="alert">{{ <sample_warning/> }}</p>
  {% endif %}
  {% for withdrawal in withdrawals %}
    <p style="alert">{{ <withdrawal_note event={withdrawal}/> }}</p>
  {% endfor %}
  {% for reissue in reissues %}
    <p style="alert">{{ <reissue_note event={reissue}/> }}</p>
  {% endfor %}
  {% if part_of and (reissues or withdrawals) %}
    <p>上記は「{{ part_of }}」のお知らせ全体についてのご案内で、ほかのご契約に関する内容を含むことがあります。</p>
  {% endif %}
  {% if revision %}
    {% include "parts/revision-summary.xml" %}
  {% elif not tariffs %}
    <p>電気料金等の見直し概要を公表しました。</p>
  {% endif %}

  {% set last_month = "前月の参考値" if first_month else "前月" %}
  {% if tariffs | length == 1 %}
    {% set only = tariffs[0] %}
    {% for it in [it for it in only.classes if it.class.is_headline and it.price and not it.class.set] %}
      <p>
        {% if it.class.whose %}{{ it.class.whose }}の{% endif %}「{{ it.class.title }}」の{{ <price_name tariff={only}/> }}は、
        <n id="{{ it.price }}" unit="{{ it.class.unit }}"/>です。
        {% if it.movement %}{{ last_month }}との差は<n id="{{ it.movement.change }}" signed="true" unit="円"/>です。{% endif %}
      </p>
    {% endfor %}
  {% endif %}
  {% for statement in ([told.headline] if told.headline else []) %}
    <p>{{ <reason statement={statement} with_amounts={true}/> }}</p>
  {% endfor %}
  {% for statement in [...told.sets, ...told.reasons] %}
    <p>{{ <reason statement={statement} with_amounts={false}/> }}</p>
  {% endfor %}
  {% include "parts/changes.xml" %}

  {% for tariff in tariffs %}
    <section title="{{ tariff.name if tariff.name and tariff.name != name else "" }}">
      {% if tariff.later_terms %}
        <p>{{ tariff.later_terms | join(sep="と") }}は、決まりしだい別にお知らせします。ご請求には、それも反映します。</p>
      {% endif %}
      <table widths="1 1">
        <head><th>{{ <price_name tariff={tariff}/> }}</th><th/></head>
        {% for it in tariff.classes %}
          <tr>
            <th>{{ <class_name class={it.class} all_per_kwh={false}/> }}{% if it.class.note %}（{{ it.class.note }}）{% endif %}</th>
            <td strong="true">
              {% if it.price %}
                <n id="{{ it.price }}" unit="{{ it.class.unit }}"/>
              {% else %}
                {{ "後日お知らせします" if it.class.is_later else "合計の掲載なし" }}
              {% endif %}
              {{ <remarks line={it} last_month={last_month}/> }}
            </td>
          </tr>
        {% endfor %}
      </table>
    </section>
  {% endfor %}
  {% include "parts/reason-table.xml" %}

  <list style="notes">
    {% set joining = [tariff.name for tariff in tariffs if tariff.joins] %}
    {% if joining %}<item>{{ joining | join(sep="、") }}は、今月分から掲載しています。</item>{% endif %}
    {% if tariffs and not [tariff for tariff in tariffs if not tariff.includes_tax] %}
      <item>{% if [tariff for tariff in tariffs if tariff.adds_tax] %}「税抜」とあるものを除き、{% endif %}単価は消費税等相当額を含みます（税込）。</item>
    {% elif tariffs and not [tariff for tariff in tariffs if tariff.includes_tax] %}
      <item>単価は消費税等相当額を含みません。</item>
    {% endif %}
    {{ <set_notes told={told}/> }}
    {{ <subsidy_notes told={told} month={month}/> }}
    {{ <cap_notes told={told}/> }}
    {% for statement in told.levy %}
      <item>{{ <levy_note statement={statement}/> }}</item>
    {% endfor %}
    {% if first_month and [tariff for tariff in tariffs if [it for it in tariff.classes if it.movement]] %}
      <item>このお知らせは今月分から始まります。前月の値は、同じ方法で計算した参考値です。</item>
    {% endif %}
    {% if (tariffs or revision) and minus == "▲" %}<item>▲はマイナスを表します。</item>{% endif %}
  </list>

  {% if link %}<p>詳しい説明はこちらをご覧ください。<br/><a href="{{ link }}">{{ link }}</a></p>{% endif %}
  {% if revision or registration or contact %}
    <p>
      {{ publisher }}{% if registration %}（小売電気事業者登録番号 {{ registration }}）{% endif %}
      {% for line in contact %}<br/>{{ line }}{% endfor %}
    </p>
  {% endif %}
</document>

{#- The total's name, with what it holds or lacks in one pair of brackets. #}
{%- component price_name(tariff) %}
  {%- set lacks = [tariff.later_terms | join(sep="と") ~ "を除く"] if tariff.later_terms else [] %}
  {%- set remarks = ["税込", ...lacks] if tariff.adds_tax else lacks %}
  {{- tariff.total_name }}{% if remarks %}（{{ remarks | join(sep="、") }}）{% endif %}
{%- endcomponent price_name %}

{#- A price's change, what it includes, and what is charged beside it. #}
{%- component remarks(line, last_month) %}
  {%- set_global remarks = [] %}
  {%- if line.movement %}
    {%- set_global remarks = [{"before": last_month ~ "との差 ", "id": line.movement.change, "after": "円", "signed": true}] %}
  {%- endif %}
  {%- set_global remarks = [...remarks, ...[{"before": part.name ~ " ", "id": part.id, "after": "円（税抜）" if part.lacks_tax else "円"} for part in line.components]] %}
  {%- if line.subsidy and line.price %}
    {%- set_global remarks = [...remarks, {"before": "割引 ", "id": line.subsidy, "after": "円を含む"}] %}
  {%- endif %}
  {%- if line.before_tax %}
    {%- set_global remarks = [...remarks, {"before": "税抜では", "id": line.before_tax, "after": "円"}] %}
  {%- endif %}
  {%- for charge in [charge for charge in line.charges if charge.now] %}
    {%- set_global remarks = [...remarks, {"before": "ほかに" ~ charge.name ~ " ", "id": charge.now, "after": "円/kW"}] %}
  {%- endfor %}
  {%- if line.superseded %}
    {%- set_global remarks = [...remarks, {"before": "今回の訂正前は ", "id": line.superseded, "after": "円"}] %}
  {%- endif %}
  {%- if remarks -%}
    <br/><small>（
    {%- for remark in remarks %}
      {{- remark.before }}<n id="{{ remark.id }}" signed="{{ remark?.signed or false }}" unit="{{ remark.after }}"/>
      {%- if not loop.last %}、{% endif %}
    {%- endfor -%}
    ）</small>
  {%- endif %}
{%- endcomponent remarks %}
