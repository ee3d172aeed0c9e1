package io.catsteer.pce;

/** What a search gives: a path, or the reason why there is none. */
sealed interface Found permits LspPath, Refusal {}
