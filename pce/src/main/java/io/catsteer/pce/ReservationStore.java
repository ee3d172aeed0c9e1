package io.catsteer.pce;

import java.util.List;

/**
 * Keeps reservations across a restart. Its writes may block, and come from one thread, in order.
 */
public interface ReservationStore {
  ReservationStore NONE =
      new ReservationStore() {
        @Override
        public List<Reservation> load() {
          return List.of();
        }

        @Override
        public void put(Reservation reservation) {}

        @Override
        public void delete(long id) {}
      };

  List<Reservation> load();

  /** Adds one, or replaces the one with its ID. */
  void put(Reservation reservation);

  void delete(long id);
}
