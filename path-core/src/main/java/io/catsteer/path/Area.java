package io.catsteer.path;

/**
 * An IS-IS level or an OSPF area: the links over which routers run one shortest-path computation.
 *
 * @param instance names the IGP instance. Node SIDs mean something only inside their instance
 * @param id tells the areas of one instance apart. Level 1 areas that no level 1 link joins may
 *     share one
 */
public record Area(String instance, Kind kind, String id) {
  /** The area of a network that has only one. */
  public static final Area DEFAULT = new Area("", Kind.OSPF_BACKBONE, "");

  /** What decides between the routes of a router that is in several areas. */
  public enum Kind {
    ISIS_LEVEL_1,
    ISIS_LEVEL_2,
    OSPF_BACKBONE,
    OSPF_AREA
  }

  boolean isBackbone() {
    return kind == Kind.ISIS_LEVEL_2 || kind == Kind.OSPF_BACKBONE;
  }
}
