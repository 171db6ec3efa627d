package org.earmark.language.analysis;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.gl.GalicianAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.ne.NepaliAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;

/**
 * Lucene's analyzer for each language that has one. None drops stop words, which people say too.
 */
final class LuceneAnalyzers {
  private LuceneAnalyzers() {}

  static Analyzer of(String language) {
    CharArraySet none = CharArraySet.EMPTY_SET;
    return switch (language) {
      case "ar" -> new ArabicAnalyzer(none);
      case "bg" -> new BulgarianAnalyzer(none);
      case "bn" -> new BengaliAnalyzer(none);
      case "ca" -> new CatalanAnalyzer(none);
      case "cs" -> new CzechAnalyzer(none);
      case "da" -> new DanishAnalyzer(none);
      case "de" -> new GermanAnalyzer(none);
      case "el" -> new GreekAnalyzer(none);
      case "es" -> new SpanishAnalyzer(none);
      case "et" -> new EstonianAnalyzer(none);
      case "eu" -> new BasqueAnalyzer(none);
      case "fa" -> new PersianAnalyzer(none);
      case "fi" -> new FinnishAnalyzer(none);
      case "fr" -> new FrenchAnalyzer(none);
      case "gl" -> new GalicianAnalyzer(none);
      case "hi" -> new HindiAnalyzer(none);
      case "hu" -> new HungarianAnalyzer(none);
      case "hy" -> new ArmenianAnalyzer(none);
      case "id" -> new IndonesianAnalyzer(none);
      case "it" -> new ItalianAnalyzer(none);
      case "lt" -> new LithuanianAnalyzer(none);
      case "lv" -> new LatvianAnalyzer(none);
      case "ne" -> new NepaliAnalyzer(none);
      case "nl" -> new DutchAnalyzer(none);
      case "no", "nn" -> new NorwegianAnalyzer(none);
      case "pt" -> new PortugueseAnalyzer(none);
      case "ro" -> new RomanianAnalyzer(none);
      case "ru" -> new RussianAnalyzer(none);
      case "sr" -> new SerbianAnalyzer(none);
      case "sv" -> new SwedishAnalyzer(none);
      case "ta" -> new TamilAnalyzer(none);
      case "te" -> new TeluguAnalyzer(none);
      case "tr" -> new TurkishAnalyzer(none);
      default -> new StandardAnalyzer(none);
    };
  }
}
