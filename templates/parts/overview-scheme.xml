{# What an overview's adjustments are for, in a sentence or two each. It is part of the working, which `omit` can
   leave out. The includer sets nothing. -#}
{% set built_in = [labels.overview[id] for id in [...rules.schemes, ...(["market"] if rules.market else [])]] %}
{% set worked = [formula.working for formula in formulas if not formula.working.is_rate] %}
{% if (built_in or worked) and not omit.working %}
  <section title="調整の仕組み" whole="true">
    {% if built_in %}
      <p>
        {% if "fuel" in rules.schemes %}燃料費調整は、火力発電に使う燃料の輸入価格の変動を電気料金に反映する仕組みです。{% endif %}
        {% if "island" in rules.schemes %}
          {{ labels.overview.island }}（離島ユニバーサルサービス調整）は、離島へ電気をお届けするための燃料費の変動を反映します。
        {% endif %}
        {% if rules.market %}市場価格調整は、卸電力市場の価格の変動を反映します。{% endif %}
        {% if built_in | length > 1 %}いずれも、{% endif %}
        一定期間の平均価格が基準{% if rules.dead_band %}（幅があるときは、その幅）{% endif %}を
        上回ればプラス、下回ればマイナスの単価になります。
      </p>
    {% endif %}
    {% if worked %}
      <p>
        {% for name in [working.name for working in worked] | unique %}
          {# A source is named only if every formula of that name reads it. #}
          {% set sources = [[step.kind for step in working.steps] for working in worked if working.name == name] %}
          {% set reads_spot = not [kinds for kinds in sources if "spot" not in kinds] %}
          {% set reads_fuel = not [kinds for kinds in sources if "fuel" not in kinds] %}
          {{ name }}は、
          {% if reads_spot and reads_fuel %}
            卸電力市場の価格と燃料の輸入価格をもとに、
          {% elif reads_spot %}
            卸電力市場（電気を売り買いする市場）の価格をもとに、
          {% elif reads_fuel %}
            燃料の輸入価格をもとに、
          {% endif %}
          後掲の式で算定します。
        {% endfor %}
      </p>
    {% endif %}
  </section>
{% endif %}
