package org.fctsp.format;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column that the solver does not use is for, as far as its heading tells. */
public enum ColumnKind {
    PHONE(
            "phone|mobile?|cell|tel|telefon\\p{L}*|t.l.phone|tel.fono|telefoon\\p{L}*|handy|portable|m.vil|whatsapp|\\p{L}+phone|\u0647\u0627\u062a\u0641|\u0627\u0644\u0647\u0627\u062a\u0641"),
    NOTE(
            "notes?|comments?|instructions?|remarks?|description|info|hinweise?|bemerkung(en)?|notiz(en)?|commentaires?|remarques?|notas?|opmerking(en)?"),
    CONTACT("e?mail|name|customer|recipient|contact|company|client|kunde|empf.nger|nom|nombre|naam"),
    ADDRESS(
            "address\\d?|addr\\d?|street|house|housenumber|city|town|postcode|postal|zip|zipcode|adresse|anschrift|stra(ss|\u00df)e|hausnummer|plz|ort|rue|ville|"
                    + "direcci.n|calle|ciudad|indirizzo|endere.o|adres|straat|plaats|\u0639\u0646\u0648\u0627\u0646|\u0627\u0644\u0639\u0646\u0648\u0627\u0646"),
    OTHER("(?!)");

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    /** In "street name" and "item name", the name is not a person's. */
    private static final Pattern OF_A_THING = Pattern.compile("street|city|item|product|article|parcel|package");

    private final Pattern word;

    ColumnKind(String word) {
        this.word = Pattern.compile(word);
    }

    public static ColumnKind of(String heading) {
        List<String> words = WORD_BREAK
                .splitAsStream(heading)
                .map(own -> own.toLowerCase(Locale.ROOT))
                .toList();
        return Stream.of(values())
                .filter(kind -> words.stream().anyMatch(kind.word.asMatchPredicate()))
                .filter(kind -> kind != CONTACT || words.stream().noneMatch(OF_A_THING.asMatchPredicate()))
                .findFirst()
                .orElse(OTHER);
    }

    /** Whether a value that all of a stop's rows have is the stop's. Any other belongs to each parcel, and may add up. */
    public boolean isOfTheStop() {
        return this == PHONE || this == CONTACT || this == ADDRESS;
    }
}
