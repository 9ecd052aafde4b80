<?xml version="1.0" encoding="UTF-8"?>
<!--
  A start for your own fixes. As it stands it changes nothing: copy it, and take the examples
  that you need out of their comments.

  The stylesheet is XSLT 1.0 with EXSLT. It sees one <lido:lido> at a time, without the lidoWrap,
  and must give one back. Elements and attributes are in the LIDO namespace whatever the export
  looks like, so write lido:term and @lido:type. It cannot read files or use the network.
-->
<xsl:stylesheet version="1.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:lido="http://www.lido-schema.org">

  <!-- Copies whatever no other template matches. Keep it. -->
  <xsl:template match="@*|node()">
    <xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy>
  </xsl:template>

  <!-- Leave something out: an empty template.
  <xsl:template match="lido:objectDescriptionSet[@lido:type = 'internal']"/>
  -->

  <!-- Replace a value.
  <xsl:template match="lido:objectWorkType/lido:term/text()[. = 'ptg.']">painting</xsl:template>
  -->

  <!-- Give an element of your own its LIDO name.
  <xsl:template match="lido:ownTitle">
    <lido:appellationValue><xsl:apply-templates select="@*|node()"/></lido:appellationValue>
  </xsl:template>
  -->

  <!-- Add an attribute: here, the language of a block that states none.
  <xsl:template match="lido:descriptiveMetadata[not(@xml:lang)]">
    <xsl:copy>
      <xsl:attribute name="xml:lang">en</xsl:attribute>
      <xsl:apply-templates select="@*|node()"/>
    </xsl:copy>
  </xsl:template>
  -->

  <!-- Put a warning in the report. With terminate="yes", the record is rejected.
  <xsl:template match="lido:titleWrap[not(normalize-space())]">
    <xsl:message>the record has no title</xsl:message>
    <xsl:copy-of select="."/>
  </xsl:template>
  -->
</xsl:stylesheet>
