<?xml version="1.0" encoding="UTF-8"?>
<!--
  Removes what museums seldom want public: where an object is stored, and how and from whom it
  came. In doubt it removes. It does not read free text, so a price in a general description stays.
-->
<xsl:stylesheet version="1.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:lido="http://www.lido-schema.org"
    xmlns:re="http://exslt.org/regular-expressions"
    xmlns:tables="urn:lido2rdf:xslt"
    exclude-result-prefixes="re tables">

  <!-- Parts of words, in English, German, Dutch, French, Italian, Spanish, Swedish and Finnish. -->
  <xsl:variable name="provenance" select="concat(
      'acqui|accession|proveni?[ae]n|purchas|bought|\bsale\b|\bsold\b|\bgift|dona[tzcç]|\bdonor|',
      'beque|owner|custod|\bloan|auction|seller|vendor|buyer|\bprice|insur|valuation|',
      'erw[eo]rb|kauf|schenk|stifter|zugang|eingang|herkunft|besitz|eigent[uü]m|verm[aä]e?cht|',
      'nachlass|leih|auktion|versteiger|preis\b|versicher|objektgeschichte|',
      'verwerv|verworven|aanwinst|koop|gekocht|herkomst|eigenaar|eigendom|lega[ad]|bruikleen|prijs|',
      'achat|achet|\bvente|\bdons?\b|\blegs\b|propri[eé]t|\bprix|',
      'dono\b|lascito|vendita|prezzo|\bcompra|adqui|\bventa|procedencia|propie[dt]|precio|',
      'förvärv|köp|gåva|ägare|testament|\bpris\b|',
      'hankin|hankit|\bost[oe]|lahj|omist|\bhinta|achizi')"/>
  <xsl:variable name="storage" select="concat(
      'storage|shelf|current.?location|d[eé]p[oóô]s?i?t|magaz|standort|lagerort|aufbewahr|',
      'standplaats|bewaarplaats|emplacement|réserve|collocazione|ubicaci|almac[eé]n|',
      'placering|magasin|förvaring|sijainti|säilytys|varasto')"/>
  <xsl:variable name="private" select="concat($provenance, '|', $storage)"/>
  <xsl:variable name="former" select="concat(
      'former|previous|ehemal|früher|\bvor|voormalig|ancien|preced|précéd|anterior|',
      'tidigare|entinen|aiem')"/>

  <!-- Changes of custody that belong to an object's public story, such as a letter's sending. -->
  <xsl:variable name="public-events"
      select="' collecting holdingAssignment translocation sending receiving '"/>

  <xsl:template match="@*|node()" name="copy">
    <xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy>
  </xsl:template>

  <!-- Of a repository, the institution and the inventory number stay. Of a former one, nothing. -->
  <xsl:template match="lido:repositoryLocation | lido:displayRepository"/>
  <xsl:template match="lido:repositorySet">
    <xsl:if test="not(tables:repository-type(string(@lido:type)) = 'former'
                      or re:test(concat(@lido:type, ' ', @lido:label), $former, 'i'))">
      <xsl:copy><xsl:apply-templates select="@* | lido:repositoryName | lido:workID"/></xsl:copy>
    </xsl:if>
  </xsl:template>

  <!-- An event goes with its display text, and with the link to it from another event. -->
  <xsl:template match="lido:eventSet | lido:subjectEvent | lido:relatedEventSet
                       | lido:relatedEvent | lido:event">
    <xsl:variable name="inner" select=". | *[not(self::lido:relatedEventSet)]"/>
    <xsl:variable name="event" select="$inner | $inner/self::lido:relatedEvent/*"/>
    <xsl:variable name="types" select="$event/lido:eventType//text()
        | $event/lido:eventType//@*[local-name() = 'about' or local-name() = 'resource']"/>
    <xsl:variable name="known" select="$types[tables:event-stage(string(.)) != ''
                                              and tables:event-stage(string(.)) != 'unspecified']"/>
    <xsl:variable name="custody" select="$known[tables:event-stage(string(.)) = 'custody']
        [not(contains($public-events, concat(' ', tables:event-type(string(.)), ' ')))]"/>
    <!-- Without a known type, any word in the event may show what it is. -->
    <xsl:variable name="words" select="$types[tables:event-stage(string(.)) = '']
        | $event/@lido:label | self::*[not($known)]//text()"/>
    <xsl:if test="not($custody or $words[re:test(., $private, 'i')])">
      <xsl:call-template name="copy"/>
    </xsl:if>
  </xsl:template>

  <!-- Donors, sellers and owners in the events that stay. -->
  <xsl:template match="lido:eventActor">
    <xsl:if test="not(.//lido:roleActor//text()[re:test(., $provenance, 'i')])">
      <xsl:call-template name="copy"/>
    </xsl:if>
  </xsl:template>

  <!-- Notes and classifications whose type or label says that they are private. -->
  <xsl:template match="lido:objectDescriptionSet | lido:eventDescriptionSet | lido:objectNote
                       | lido:descriptiveNoteValue | lido:classification">
    <xsl:if test="not(re:test(concat(@lido:type, ' ', @lido:label), $private, 'i'))">
      <xsl:call-template name="copy"/>
    </xsl:if>
  </xsl:template>

  <!-- Elements that a museum has added, such as <acquisitionPrice>. No LIDO name matches.
       Testing all names at once first saves a test for each element of most records. -->
  <xsl:variable name="private-name" select="concat($private, '|location')"/>
  <xsl:variable name="names">
    <xsl:for-each select="//*[not(self::lido:repositoryLocation)]
                             [generate-id() = generate-id(key('by-name', name()))]">
      <xsl:value-of select="concat(local-name(), ' ')"/>
    </xsl:for-each>
  </xsl:variable>
  <xsl:variable name="has-private-name" select="re:test(string($names), $private-name, 'i')"/>
  <xsl:key name="by-name" match="*" use="name()"/>

  <xsl:template match="*" priority="-0.25">
    <xsl:if test="not($has-private-name and re:test(local-name(), $private-name, 'i'))">
      <xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
