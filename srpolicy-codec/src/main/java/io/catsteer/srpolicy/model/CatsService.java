package io.catsteer.srpolicy.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/**
 * The service that a path leads to, and the instances at its end.
 *
 * @param csciIds in the order of the path's segment lists
 * @param unknown other sub-TLVs nested in the CS-ID
 */
public record CatsService(CatsId csId, List<CatsId> csciIds, List<UnknownSubTlv> unknown) {
  public CatsService {
    csciIds = List.copyOf(csciIds);
    unknown = List.copyOf(unknown);
    for (CatsId csciId : csciIds) {
      checkArgument(
          csciId.length() == csId.length(), "CSCI-ID %s is not as wide as CS-ID %s", csciId, csId);
    }
  }

  public static CatsService of(CatsId csId, List<CatsId> csciIds) {
    return new CatsService(csId, csciIds, List.of());
  }
}
