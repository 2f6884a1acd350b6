{# All that a customer must know of a revision, for the frame on its first page and for its e-mail. It reads only `revision`. -#}
<p style="strong">
  {% set is_mixed = revision.parts[0].from != revision.from %}
  {{ revision.from }}{% if not is_mixed %}の電気料金{% endif %}から、次のとおり
  {% if revision.pending_approval %}
    見直す予定です。この見直しは申請中で、まだ認可されていません。審査により、内容や実施の時期が変わることがあります。
  {% else %}
    見直します。
  {% endif %}
</p>

{% for part in revision.parts %}
  <p style="strong">■{{ part.title }}{% if is_mixed %}（{{ part.from }}の電気料金から）{% endif %}</p>
  <list>
    {% if part.affected is not none or part.plans %}<item>{{ <who_is_affected part={part}/> }}</item>{% endif %}
    {% for line in part.summary %}
      <item>{{ line }}</item>
    {% endfor %}
    {% for statement in part.changes %}
      <item>{{ <for_whom scope={statement.scope}/> }}{{ <change_in_words change={statement.fact}/> }}</item>
    {% endfor %}
    {% if part.unknown_charges %}
      <item>{{ part.unknown_charges | join(sep="と") }}の単価は、別にお知らせします。この試算には、その変更を含みません。</item>
    {% endif %}
    {% if part.items %}<item>「{{ part.items | join(sep="」「") }}」については、詳しい説明をご覧ください。</item>{% endif %}
    {% if part.follows or part.caps %}
      <item>
        {% for statement in part.follows %}{{ <what_it_follows scope={statement.scope} follows={statement.fact}/> }}{% endfor %}
        {% for statement in part.caps %}{{ <cap_in_words scope={statement.scope} cap={statement.fact}/> }}{% endfor %}
      </item>
    {% endif %}
    {% for case in part.cases %}
      <item>{{ <effect_on_case case={case}/> }}</item>
    {% endfor %}
    {# Where other rates change too, the unit price alone would tell half of the story. #}
    {% set tells_past = part.past and not part.plans and not [case for case in part.cases if case.quoted] %}
    {% if part.now or tells_past %}
      <item>
        調整単価は、
        {% if part.now %}
          {{ revision.priced_in or revision.from }}の価格では{{ <how_far extremes={part.now} with_month={false}/> }}
        {% endif %}
        {% if tells_past %}
          過去{% if part.past.months > 1 %}{{ part.past.months }}か月{% endif %}の価格では{{ <how_far extremes={part.past} with_month={true}/> }}
        {% endif %}
      </item>
    {% endif %}
  </list>
{% endfor %}

{% if revision.priced_in and [part for part in revision.parts if part.now or [case for case in part.cases if case?.adjusted]] %}
  <p>金額は{{ revision.priced_in }}の燃料価格などによる試算で、実際と異なることがあります。</p>
{% endif %}
