{# Components that put a revision's changes into words. Templates call them by name, without including this file. #}

{% component who_is_affected(part) %}
  {% set of_tariff = ["「" ~ part.tariff ~ "」" ~ ("のうち" ~ part.affected if part.affected else "")] if part.affected is not none else [] %}
  {% set of_plans = ["「" ~ part.plans | join(sep="」「") ~ "」"] if part.plans else [] %}
  対象：{{ [...of_tariff, ...of_plans] | join(sep="、") }}
{% endcomponent who_is_affected %}

{# What a provision says on one side: a figure or words. `quoted` puts words in brackets, as a sentence needs. #}
{% component provision(told, quoted) %}
  {% if not told %}
    {{ "なし" if told is none else "－" }}
  {% elif told?.id %}
    <n id="{{ told.id }}" unit="{{ told.unit }}"/>
  {% elif quoted %}
    「{{ told.text or "なし" }}」
  {% else %}
    {{ told.text or "なし" }}
  {% endif %}
{% endcomponent provision %}

{# What a change is called within its term, plan or tariff. #}
{% component change_label(change) %}
  {% if change.owner %}
    {{ change.label or "単価" }}
  {% else %}
    {{ change.label | replace(from=change.item ~ "の", to="「" ~ change.item ~ "」の") }}
  {% endif %}
{% endcomponent change_label %}

{# One change as one sentence. #}
{% component change_in_words(change) %}
  {% set owner = "「" ~ change.owner ~ "」" if change.of_a_plan else change.owner %}
  {% if change.topic == "supply" %}
    このご契約の提供を終了します。
  {% elif change.topic == "row" %}
    区分「{{ change.item }}」を{{ "新たに設けます" if change.verb == "starts" else "廃止します" }}。
  {% elif change.topic == "term" %}
    {{ owner }}を{{ "新たに設けます" if change.verb == "starts" else "廃止します" }}。
  {% elif change.topic == "name" %}
    {% if change.item %}{{ owner }}で、{% endif %}「{{ change.before.text }}」の名称を「{{ change.after.text }}」に改めます。
  {% elif change.topic == "replaces" and change.verb == "starts" %}
    {{ change.after.text }}に代えて、{{ owner }}を適用します。
  {% elif change.topic == "replaces" %}
    {{ change.before.text }}に代えて{{ owner }}を適用する扱いをやめます。
  {% elif change.topic in ["subsidy-delay", "market-delay", "frozen-terms"] %}
    {{ <set_in_words change={change}/> }}
  {% else %}
    {{ [name for name in [owner, change.label] if name] | join(sep="の") }}
    {% if change.whose %}（{{ change.whose }}の場合）{% endif %}
    {{ <turn_in_words change={change}/> }}
  {% endif %}
{% endcomponent change_in_words %}

{# The end of such a sentence, after its subject. #}
{% component turn_in_words(change) %}
  {% if change.verb == "starts" %}
    を新たに定めます{% if change.after %}（{{ <provision told={change.after} quoted={false}/> }}）{% endif %}。
  {% elif change.verb == "ends" %}
    {% if change.before %}（{{ <provision told={change.before} quoted={false}/> }}）{% endif %}を廃止します。
  {% else %}
    を
    {% if change.before and change.after %}
      、{{ <provision told={change.before} quoted={true}/> }}から{{ <provision told={change.after} quoted={true}/> }}に
    {% endif %}
    {{ "引き上げます" if change.verb == "rises" else "引き下げます" if change.verb == "falls" else "改めます" }}。
  {% endif %}
{% endcomponent turn_in_words %}

{# What sets a second set apart, as it comes, goes or changes. #}
{% component set_in_words(change) %}
  {% set told = change.after or change.before %}
  「{{ change.item }}」のお客さまについて、{{ change.label | replace(from=change.item ~ "の", to="") }}を
  {% if not told %}
    改めます。
  {% elif change.verb == "starts" %}
    {{ told.text }}とします。
  {% elif change.verb == "ends" %}
    {{ told.text }}とする扱いをやめます。
  {% else %}
    「{{ change.before.text }}」から「{{ change.after.text }}」に改めます。
  {% endif %}
{% endcomponent set_in_words %}

{% component what_it_follows(scope, follows) %}
  {% set prices = ["燃料価格" if follows.fuel else "", "卸電力市場の価格" if follows.market else "", "月ごとに定める値" if follows.series else ""] %}
  {% set prices = [price for price in prices if price] %}
  {{ <for_whom scope={scope}/> }}
  {% if prices %}
    料金は{{ prices | join(sep="や" if prices | length == 2 else "、") }}に応じて変動します。
  {% else %}
    料金は燃料価格や市場価格に連動しません。
  {% endif %}
{% endcomponent what_it_follows %}

{# Whether terms have a cap before and after. A side that lacks the term has none of the two answers. #}
{% component cap_in_words(scope, cap) %}
  {% set names = (scope ~ "の" if scope else "") ~ cap.names | join(sep="と") %}
  {% if cap.after is none %}
    {{ names }}には上限がありましたが、この単価とともになくなります。
  {% elif cap.before is none %}
    {{ names }}には、上限が{{ "あります" if cap.after else "ありません" }}。
  {% elif cap.before == cap.after %}
    {{ names }}には、見直しの前後とも上限が{{ "あります" if cap.after else "ありません" }}。
  {% elif cap.after %}
    {{ names }}には、これまで上限がありませんでしたが、見直し後は上限があります。
  {% else %}
    {{ names }}には、これまで上限がありましたが、見直し後は上限がなくなります。
    価格が大きく上がったときは、これまでより料金が高くなることがあります。
  {% endif %}
{% endcomponent cap_in_words %}

{% component effect_on_case(case) %}
  {% set id = case.prefix ~ case.id %}
  {% set scale = "-man" if case.in_ten_thousands else "" %}
  {% set unit = "万円" if case.in_ten_thousands else "円" %}
  モデルケース「{{ case.label }}」
  {% if not case.quoted %}
    （{{ <case_use case={case}/> }}
    {% if case.is_in_a_set %}、{{ case.whose }}{% endif %}
    {{ <case_omissions case={case}/> }}）
  {% endif %}
  の料金は、1か月あたり
  {% if case.moves %}
    <n id="{{ id }}.total{{ scale }}@before" unit="{{ unit }}"/>から<n id="{{ id }}.total{{ scale }}" unit="{{ unit }}"/>になります
    （<n id="{{ id }}.difference{{ scale }}" signed="true" unit="{{ unit }}"/>、<n id="{{ id }}.percent" signed="true" unit="%" or="－"/>）。
  {% else %}
    <n id="{{ id }}.total{{ scale }}" unit="{{ unit }}"/>で、この試算では変わりません。
  {% endif %}
  {% if case.yearly %}
    季節別の単価を含めた1年間の差は、<n id="{{ id }}.year-difference" signed="true" unit="円"/>です。
  {% endif %}
{% endcomponent effect_on_case %}

{# A computed case's contract and use. #}
{% component case_use(case) %}
  {% set id = case.prefix ~ case.id %}
  {% if case.area %}{{ case.area }}、{% endif %}
  {% if case.has_contract %}<n id="{{ id }}.contract" unit="{{ case.per | replace(from="10", to="") }}"/>、{% endif %}
  <n id="{{ id }}.kwh" unit="kWh" or="－"/>
{% endcomponent case_use %}

{# What a computed case's bills leave out, after a comma. #}
{% component case_omissions(case) %}
  {% set omitted = [it for it in ["" if case.adjusted else "調整額", "" if case.levied else "再エネ賦課金"] if it] %}
  {% if omitted %}、{{ omitted | join(sep="と") }}を除く{% endif %}
{% endcomponent case_omissions %}

{# The end of a sentence on how far unit prices move. #}
{% component how_far(extremes, with_month) %}
  {% set peaks = [peak for peak in [extremes.rise, extremes.fall] if peak] %}
  {% if not peaks %}
    変わりません。
  {% elif extremes.is_uniform %}
    <n id="{{ peaks[0].id }}" signed="true" unit="{{ peaks[0].unit }}"/>の差になります。
  {% else %}
    {% for peak in peaks %}
      {% set whose = [words for words in [peak.month if with_month else "", peak.class] if words] %}
      {% if peaks | length > 1 %}{{ "上がる場合で" if loop.first else "、下がる場合で" }}{% endif %}
      最大<n id="{{ peak.id }}" signed="true" unit="{{ peak.unit }}"/>{% if whose %}（{{ whose | join(sep="、") }}）{% endif %}
    {% endfor %}
    の差になります。
  {% endif %}
{% endcomponent how_far %}
