package io.catsteer.bgp.headend;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which policy holds each binding SID: the first that asked for it (RFC 9256 §6.2). */
final class Bindings {
  private final Map<Sid, PolicyKey> holders = new HashMap<>();
  private final SetMultimap<Sid, PolicyKey> waiting = LinkedHashMultimap.create();

  /** Returns the bare SID. An SRv6 SID of all zeros stands for none (RFC 9830 §2.4.3). */
  static @Nullable Sid specified(BindingSid binding) {
    if (binding.sid() instanceof Srv6Sid sid) {
      return sid.address().isUnspecified() ? null : new Srv6Sid(sid.address(), null);
    }
    return binding.sid();
  }

  /** Returns the other policy that holds the SID, if any, and then puts this one in line for it. */
  @Nullable PolicyKey rival(Sid sid, PolicyKey asker) {
    PolicyKey holder = holders.get(sid);
    if (holder == null || holder.equals(asker)) {
      return null;
    }
    waiting.put(sid, asker);
    return holder;
  }

  /** Takes a policy out of every line that it may stand in. */
  void stopWaiting(Policy policy) {
    for (Candidate candidate : policy.candidates()) {
      for (BindingSid binding : candidate.path().allBindingSids()) {
        waiting.remove(specified(binding), policy.key());
      }
    }
  }

  /** Records what a policy now holds, and returns the policies that waited for what it let go. */
  List<PolicyKey> update(Policy before, Policy after) {
    List<PolicyKey> woken = new ArrayList<>();
    for (Sid sid : before.bindingSids()) {
      if (!after.bindingSids().contains(sid)) {
        holders.remove(sid);
        woken.addAll(waiting.removeAll(sid));
      }
    }
    after.bindingSids().forEach(sid -> holders.put(sid, after.key()));
    return woken;
  }
}
