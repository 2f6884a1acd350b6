{# The messages for a meter slip or an invoice, which `export --format slip` writes. It reads what `export.xml` reads.
   Each list is one class's message, and its items are wordings of it. The first that has at most 100 characters is
   written. No wording is ever cut, so each must be true as it stands. -#}
<document>
  <header title="{{ month }} {{ name }}"/>
  {% set marks = ("【見本】" if sample else "") ~ ("【訂正】" if reissues else "") %}
  {% for tariff in tariffs %}
    {% for it in tariff.classes %}
      <list>
        {# Each wording is shorter than the one before: no sentences, no charges per kW, and then short names. #}
        {% for brevity in range(end=5) %}
          <item>
            {{ marks }}{{ month }}{% if brevity < 4 or not is_sole_tariff %} {{ tariff.own_name }}{% endif %} {{ <slip_class class={it.class}/> }}：
            {{ <slip_price tariff={tariff} line={it} brevity={brevity}/> }}
          </item>
        {% endfor %}
      </list>
    {% endfor %}
  {% endfor %}
</document>

{% component slip_class(class) -%}
  {{ <class_name class={class} all_per_kwh={true}/> }}{% if class.note %}（{{ class.note }}）{% endif %}
{%- endcomponent slip_class %}

{% component slip_price(tariff, line, brevity) %}
  {% set lacks = [term ~ "を除く" for term in tariff.later_terms] %}
  {% set remarks = ["税込" if tariff.includes_tax else "税抜", ...lacks] | join(sep="、") %}
  {% set subsidies = [(it.name if brevity < 3 else it.short_name) for it in line.subsidies if it.now] | join(sep="と") %}
  {% set charges = [charge for charge in line.charges if charge.now and brevity < 2] %}
  {% if not line.price %}
    {{ tariff.total_name }}は{{ "後日お知らせします" if line.class.is_later else "合計の掲載がありません" }}。
  {% elif brevity == 0 %}
    {{ tariff.total_name }}は<n id="{{ line.price }}" unit="{{ line.class.unit }}"/>（{{ remarks }}）です。
    {% if line.subsidy %}{% if subsidies %}{{ subsidies }}による{% endif %}割引<n id="{{ line.subsidy }}" unit="円"/>を含みます。{% endif %}
    {% for charge in charges %}ほかに{{ charge.name }}が月額<n id="{{ charge.now }}" unit="円/kW"/>です。{% endfor %}
  {% else %}
    {{ tariff.total_name }}<n id="{{ line.price }}" unit="{{ line.class.unit }}"/>（{{ remarks }}
    {% if line.subsidy %}、{{ subsidies or "割引" }}<n id="{{ line.subsidy }}" unit="円"/>を含む{% endif %}）
    {% for charge in charges %}{{ "別途" if loop.first else "、" }}{{ charge.name }}<n id="{{ charge.now }}" unit="円/kW"/>{% endfor %}
  {% endif %}
{% endcomponent slip_price %}
