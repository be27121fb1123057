package io.spanlight.fuzz.check;

import io.spanlight.input.internal.Text;

/** The things that a case can show to be wrong. Their labels are stored in replay files. */
public enum Check {
    /** Valid input threw. */
    EXCEPTION,
    /** Memory outside the span's output changed. */
    GUARDS,
    /** A colour is further from the formula than is promised. */
    TOLERANCE,
    /** A reflectance's definition is not the formula that it stands for. */
    DEFINITION,
    /** Two backends that promise the same bits differ. */
    BITS,
    /** A span in two parts differs from the whole. */
    SPLIT,
    /** A NaN or infinity in one fragment changed another. */
    ISOLATION,
    /** Lights together differ from the sum of the lights apart. */
    SUM,
    /** Turning everything together changed a colour. */
    TURN,
    /** The number of threads changed a picture. */
    THREADS,
    /** A rectangle drawn alone differs from the whole picture. */
    REGION,
    /** A ray query differs from testing every triangle, or from another way of tracing. */
    RAYS,
    /** Asking for more outputs changed the 8-bit pixels. */
    OUTPUTS,
    /** The 8-bit pixels are not the linear colours, exposed, tone mapped and encoded. */
    ENCODING;

    public String label() {
        return Text.nameOf(this);
    }
}
