{# What an operator reads to a customer who asks about a bill. Each paragraph is one sentence of `nencho bill`. -#}
<document>
  <header title="ご請求額のご説明"/>
  <p>
    {{ now.name }}の{% if plan %}「{{ plan }}」の電気料金{% else %}{{ adjustment_name }}{% endif %}は、<n id="{{ now.kwh }}" unit="kWh"/>のご使用で
    {% if not now.is_published %}、現在は公表していない単価による試算では{% endif %}
    {% if plan %}
      <n id="{{ now.total }}" unit="円"/>{% if not has_levy %}（再エネ賦課金を除きます）{% endif %}、
      このうち{{ adjustment_name }}は<n id="{{ now.adjustment }}" unit="円"/>です。
    {% else %}
      <n id="{{ now.adjustment }}" unit="円"/>（1kWhあたり<n id="{{ now.price }}" unit="円"/>）
      です。
      {% if block %}
        最低料金のあるご契約では、最初の<n id="{{ block }}" unit="kWh"/>までが別の単価のため、この金額とは異なります。
      {% endif %}
    {% endif %}
  </p>

  {% if against %}
    <p>
      {{ against.name }}の<n id="{{ against.total or against.adjustment }}" unit="円"/>
      （<n id="{{ against.kwh }}" unit="kWh"/>{% if not against.is_published %}、現在は公表していない単価による試算{% endif %}）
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

  {# Either way the adjustment's change says little of the bill's. #}
  {% set keys = [cause.key for cause in causes] %}
  {% if not plan and "revision" in keys %}
    <p>算定の基準を見直したため、この差は電気料金全体の増減と一致しないことがあります。</p>
  {% elif not plan and "use" in keys and against.is_negative %}
    <p>単価がマイナスの月は料金から差し引きますので、ご使用量が多いほど差し引く額も大きくなります。</p>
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
