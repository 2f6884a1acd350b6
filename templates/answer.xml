{# What an operator reads to a customer who asks about a bill. Each paragraph is one sentence of `nencho bill`. -#}
<document>
  <header title="ご請求額のご説明"/>
  <p>
    {{ now.name }}の{{ "電気料金" if plan else adjustment_name }}は、<n id="{{ now.kwh }}" unit="kWh"/>のご使用で
    {% if not now.is_published %}、公表前の単価による試算では{% endif %}
    {% if plan %}
      <n id="{{ now.total }}" unit="円"/>{% if not has_levy %}（再エネ賦課金を除きます）{% endif %}、
      このうち{{ adjustment_name }}は<n id="{{ now.adjustment }}" unit="円"/>です。
    {% else %}
      <n id="{{ now.adjustment }}" unit="円"/>（1kWhあたり<n id="{{ now.price }}" unit="円"/>）
      です。
    {% endif %}
  </p>

  {% if against %}
    <p>
      {{ against.name }}の<n id="{{ against.total or against.adjustment }}" unit="円"/>
      （<n id="{{ against.kwh }}" unit="kWh"/>{% if not against.is_published %}、未公表の単価による試算{% endif %}）
      {% if change.direction == 0 %}
        と同じです。
      {% else %}
        より、<n id="{{ change.size }}" unit="円"/>{{ "高く" if change.direction > 0 else "安く" }}なっています。
      {% endif %}
    </p>
  {% endif %}

  {% if causes | length == 1 %}
    <p>その理由は、{{ causes[0].label }}です。</p>
  {% elif causes %}
    <p>
      内訳は、
      {% for cause in causes %}
        {{ cause.label }}で<n id="{{ cause.size }}" unit="円"/>の{{ "増" if cause.direction > 0 else "減" }}{% if not loop.last %}、{% endif %}
      {% endfor %}
      です。
    </p>
  {% endif %}

  {# A whole bill has them in it. #}
  {% for charge in ([] if plan else charges) %}
    <p>
      このほかに、{{ charge.name }}が1kWあたり月額<n id="{{ charge.rate }}" unit="円"/>
      {% if charge.earlier_rate %}（{{ against.name }}は<n id="{{ charge.earlier_rate }}" unit="円"/>）{% endif %}
      {% if charge.amount %}、合わせて<n id="{{ charge.amount }}" unit="円"/>{% endif %}かかります。
    </p>
  {% endfor %}
</document>
