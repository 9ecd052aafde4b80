<?xml version="1.0" encoding="UTF-8"?>
<!--
  Makes three concepts of one whose term is "a; b; c".

  A concept with an identifier is one concept whatever its label, as Iconclass's labels show, and
  stays whole. So does a semicolon in brackets. Terms in several languages are paired by position,
  if each language has one term and all have the same number of parts.
-->
<xsl:stylesheet version="1.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:lido="http://www.lido-schema.org"
    xmlns:re="http://exslt.org/regular-expressions"
    exclude-result-prefixes="re">

  <xsl:variable name="part" select="'(?=[^;\s])(?:\([^()]*\)|\[[^\[\]]*\]|[^;])+'"/>

  <xsl:template match="@*|node()" name="copy">
    <xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy>
  </xsl:template>

  <!-- The concepts that LIDO allows to repeat. -->
  <xsl:template match="lido:objectWorkType | lido:classification | lido:subjectConcept
                       | lido:termMaterialsTech | lido:culture | lido:periodName | lido:eventMethod
                       | lido:roleActor | lido:roleInEvent | lido:nationalityActor
                       | lido:placeClassification">
    <xsl:variable name="concept" select="."/>
    <xsl:variable name="terms" select="lido:term[normalize-space()]"/>
    <xsl:variable name="parts" select="re:match(string($terms[contains(., ';')]), $part, 'g')"/>
    <xsl:choose>
      <xsl:when test="not($parts)
          or *[not(self::lido:term)][normalize-space() or @*[local-name() = 'about']]
          or $terms[count(re:match(string(.), $part, 'g')) != count($parts)]
          or $terms[@xml:lang = preceding-sibling::lido:term/@xml:lang]
          or $terms[not(@xml:lang)][2]">
        <xsl:call-template name="copy"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$parts">
          <xsl:apply-templates select="$concept" mode="part">
            <xsl:with-param name="number" select="position()"/>
          </xsl:apply-templates>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="part">
    <xsl:param name="number"/>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:for-each select="lido:term[normalize-space()]">
        <xsl:copy>
          <xsl:copy-of select="@*"/>
          <xsl:value-of select="normalize-space(re:match(string(.), $part, 'g')[$number])"/>
        </xsl:copy>
      </xsl:for-each>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
