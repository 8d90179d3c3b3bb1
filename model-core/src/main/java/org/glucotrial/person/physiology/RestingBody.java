package org.glucotrial.person.physiology;

/** A body at rest on its steady basal rate, in the form that its kernel takes. Immutable. */
public interface RestingBody {
  Physiology physiology();
}
